% The chart and tables against a naive fixpoint, and against depth-first search.

predicates([p/2, q/2, r/2, s/1, t/0]).
:- table tabled:p/2, tabled:q/2, tabled:r/2, tabled:s/1, tabled:t/0.

% Datalog with cycles, and with variables in facts.
datalog_clause((Head :- Body)) :-
    predicates(Predicates),
    Terms = [X, X, X, Y, Y, Z, Z, a, b, c],
    literal(Predicates, Terms, Head),
    some(0, 3, literal(Predicates, Terms), Goals),
    conjunction(Goals, Body).

ground_fact(Fact) :- literal([p/2, q/2, r/2, s/1], [a, b, c], Fact).

instance(Universe, Term) :- term_variables(Term, Variables), maplist(member_of(Universe), Variables).
member_of(List, Item) :- member(Item, List).

fixpoint(Clauses, Universe, Known, Model) :-
    findall(Head, ( member(Clause, Clauses), parts(Clause, Head, Body), holds(Body, Known), instance(Universe, Head) ), New),
    sort(New, Next),
    ( Next == Known -> Model = Known ; fixpoint(Clauses, Universe, Next, Model) ).

parts(Clause, Head, Body) :- ( Clause = (Head :- Body) -> true ; Head = Clause, Body = true ).

holds(true, _) :- !.
holds((A, B), Known) :- !, holds(A, Known), holds(B, Known).
holds(A = B, _) :- !, A = B.
holds(Goal, Known) :- member(Goal, Known).

same_answers(Clauses, Universe, Model, Goal) :-
    findall(Goal, member(Goal, Model), Expected),
    forall(member(Call, [chart(plain:Goal), tabled:Goal]),
           (   findall(Goal, Call, Answers),
               findall(Goal, ( member(Goal, Answers), instance(Universe, Goal) ), Instances),
               sort(Instances, Found),
               agree(Call-Clauses, Expected, Found),
               \+ ( append(_, [A|Later], Answers), member(B, Later), A =@= B, throw(twice(A, Call, Clauses)) )
           )),
    forall(limit(8, chart_proof(plain:Goal, Proof)), ( Proof = proof(Top, _), Top == Goal, checks(plain, Proof) )).

checks(Module, proof(Goal, Proofs)) :-
    (   Goal = (A = B)
    ->  A == B
    ;   maplist(arg(1), Proofs, Goals),
        conjunction(Goals, Body),
        \+ \+ ( numbervars(Goal-Body, 0, _), clause(Module:Goal, Body) ),
        maplist(checks(Module), Proofs)
    ).

datalog_trial :-
    predicates(Predicates),
    some(2, 7, datalog_clause, Rules), some(1, 5, ground_fact, Facts), append(Rules, Facts, Clauses),
    install(plain, Predicates, Clauses), install(tabled, Predicates, Clauses),
    Universe = [a, b, c, other],
    fixpoint(Clauses, Universe, [], Model),
    some(4, 4, literal(Predicates, [a, b, _, _]), Goals),
    forall(member(Goal, Goals), same_answers(Clauses, Universe, Model, Goal)).

% Grammars with empty rules and left recursion, so that several predicates meet at each position.
grammar_clause(Clause) :-
    pick([p, q, r], Head),
    some(0, 3, pick([p, q, r, [a], [b]]), Items),
    ( Items == [] -> Body = [] ; conjunction(Items, Body) ),
    expand_term((Head --> Body), Clause).

grammar_trial :-
    predicates(Predicates),
    some(3, 8, grammar_clause, Clauses), some(0, 4, pick([a, b]), Words),
    install(plain, Predicates, Clauses), install(tabled, Predicates, Clauses),
    findall(Suffix, append(_, Suffix, Words), Suffixes),
    findall((Head :- Body),
            ( member(Clause, Clauses), parts(Clause, Head, Body), arg(1, Head, Input), member(Input, Suffixes) ), Located),
    fixpoint(Located, Suffixes, [], Model),
    forall(member(Goal, [p(Words, []), q(Words, _), r(Words, _)]), same_answers(Clauses, [], Model, Goal)).

% Programs with no recursion, so that depth-first search ends, but with control and tests of bindings.
layered_clause((Head :- Body)) :-
    predicates(Predicates),
    pick([[], [_], [_, _], [_, _, _]], Above), append(Above, [Own|Below], Predicates),
    Terms = [X, X, X, Y, Y, Z, a, b, f(W)],
    literal([Own], Terms, Head),
    some(0, 3, layered_goal(Below, [X, X, Y, Z, W, a, b]), Goals),
    conjunction(Goals, Body).

layered_goal(Below, Terms, Goal) :-
    maplist(literal(Below, Terms), [A, B, C]), maplist(pick(Terms), [X, Y]),
    pick([A, A, A, A, A, A, (A ; B), (A -> B ; C), (A *-> B ; C), \+ A, X \== Y, X = a, var(X), nonvar(X), call(A),
          (call((A, B)) ; C), !, (A, ! ; B), member(X, [a, b, a]), (X == Y -> A ; B)], Goal).

layered_trial :-
    predicates(Predicates),
    some(4, 9, layered_clause, Rules), some(2, 6, ground_fact, Facts), append(Rules, [t|Facts], Clauses),
    install(plain, Predicates, Clauses),
    some(5, 5, literal(Predicates, [a, b, _, _, _]), Goals),
    forall(( member(Goal, Goals), findall(Goal, limit(500, plain:Goal), Solutions), acyclic_term(Solutions),
             length(Solutions, Count), Count < 500 ),
           (   chart_count(plain:Goal, Counted),
               agree(count(Goal, Clauses), Count, Counted),
               aggregate_all(count, chart_proof(plain:Goal, _), Listed),
               agree(proofs(Goal, Clauses), Count, Listed),
               findall(Goal, chart(plain:Goal), Answers),
               maplist(variant_set, [Solutions, Answers], [Expected, Found]),
               agree(answers(Goal, Clauses), Expected, Found)
           )).

plain_goal(I, Goal) :- pick([true, true, next(I, _), ( true ; true )], Goal).

tree_trial :-
    tree_grammar(plain_goal, Clauses),
    install(plain, [t/3, split/3, next/2, same/2], Clauses),
    forall(member(Goal, [t(0, 3, _), t(0, 3, f(_, w)), ( t(0, 2, T), t(1, 3, T) )]),
           (   findall(Goal, plain:Goal, Solutions), length(Solutions, Count),
               chart_count(plain:Goal, Counted),
               agree(count(Goal, Clauses), Count, Counted),
               findall(Goal, chart_proof(plain:Goal, _), Proved),
               maplist(msort, [Solutions, Proved], [Expected, Found]),
               agree(proofs(Goal, Clauses), Expected, Found)
           )).

variant_set(Terms, Set) :- findall(Term, ( member(Term, Terms), numbervars(Term, 0, _) ), Named), sort(Named, Set).

% Shortest paths by a table with a mode, against Bellman and Ford.
:- dynamic(road/3).
:- table far(_, _, min), joined(_, _, lattice(least/3)).
far(X, Y, D) :- road(X, Y, D).
far(X, Z, D) :- far(X, Y, A), road(Y, Z, B), D is A + B.
joined(X, Y, D) :- road(X, Y, D).
joined(X, Z, D) :- road(X, Y, A), joined(Y, Z, B), D is A + B.
least(A, B, C) :- C is min(A, B).

random_road(road(X, Y, D)) :- below(6, X), below(6, Y), below(9, D).

within(1, X, Y, D) :- road(X, Y, D).
within(N, X, Z, D) :- N > 1, M is N - 1, road(X, Y, A), ( Y = Z, D = A ; within(M, Y, Z, B), D is A + B ).

shortest_trial :-
    some(3, 9, random_road, Roads), install(user, [road/3], Roads),
    findall(Y-D, aggregate(min(C), within(6, 0, Y, C), D), Expected),
    forall(member(Table, [far, joined]), ( findall(Y-D, call(Table, 0, Y, D), Pairs), msort(Pairs, Found), agree(Roads, Expected, Found) )).
