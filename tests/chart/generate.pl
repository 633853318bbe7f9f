% Random programs, the same for each seed.

seeded(Seed) :- nb_setval(state, Seed), below(2, _), below(2, _).

below(Bound, N) :-
    nb_getval(state, Old),
    New is (Old * 48271 + 11) mod 2147483647,
    nb_setval(state, New),
    N is (New >> 8) mod Bound.

pick(List, Item) :- length(List, Length), below(Length, N), nth0(N, List, Item).

some(Least, Most, Make, Items) :-
    Range is Most - Least + 1, below(Range, More), Count is Least + More,
    length(Items, Count),
    maplist(Make, Items).

literal(Predicates, Terms, Literal) :-
    pick(Predicates, Name/Arity),
    length(Arguments, Arity),
    maplist(pick(Terms), Arguments),
    Literal =.. [Name|Arguments].

conjunction([], true).
conjunction([Goal], Goal) :- !.
conjunction([Goal|Goals], (Goal, Rest)) :- conjunction(Goals, Rest).

% An ambiguous grammar t(From, To, Tree) over three words, on which depth-first search ends. Its trees may
% be whole, partial, absent or tested. Extra makes one more goal for a rule that starts at a position.
tree_grammar(Extra, Clauses) :-
    pick([[x], [f(A, B)], [f(A, B), f(A, A), g(B), A, x]], Trees),
    some(1, 2, branching_rule(Extra, A-B-Trees), Rules),
    some(1, 2, word_rule(Extra, Trees), Words),
    findall((split(I, J, K) :- true), ( between(0, 3, I), between(I, 3, J), between(J, 3, K), I < J, J < K ), Splits),
    append([Rules, Words, Splits, [(next(0, 1) :- true), (next(1, 2) :- true), (next(2, 3) :- true), (same(X, X) :- true)]], Clauses).

branching_rule(Extra, Shapes, (t(I, K, Tree) :- split(I, J, K), t(I, J, A), t(J, K, B), Last)) :-
    copy_term(Shapes, A-B-Trees), pick(Trees, Tree), call(Extra, J, Goal),
    pick([true, true, true, Goal, Goal, same(A, w)], Last).

word_rule(Extra, Trees, (t(I, J, Tree) :- next(I, J), Goal)) :-
    ( Trees == [x] -> Tree = x ; pick([w, w, v(I)], Tree) ), call(Extra, I, Goal).

% Replaces a module's clauses for these predicates.
install(Module, Predicates, Clauses) :-
    forall(member(Name/Arity, Predicates),
           ( dynamic(Module:Name/Arity), functor(Head, Name, Arity), retractall(Module:Head) )),
    forall(member(Clause, Clauses), assertz(Module:Clause)).

% Runs a trial for each seed, and throws the first disagreement with its seed.
trials(Trial, Count) :-
    forall(between(1, Count, Seed),
           (   seeded(Seed), catch(Trial, Ball, throw(seed(Seed, Ball)))
           ->  true
           ;   throw(seed(Seed, failed))
           )).

agree(What, Expected, Found) :- ( Expected =@= Found -> true ; throw(differ(What, Expected, Found)) ).
