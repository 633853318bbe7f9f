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
