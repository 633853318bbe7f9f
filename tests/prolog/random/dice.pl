% Random choices that come out the same in any Prolog: the generator of Park and Miller (1988).

seed(Seed) :- State is (Seed * Seed * 7919 + Seed * 104729) mod 2147483646 + 1, nb_setval(dice, State).

below(Bound, N) :-
    nb_getval(dice, State),
    Next is State * 48271 mod 2147483647,
    nb_setval(dice, Next),
    N is Next // 64 mod Bound.

pick(List, X) :- length(List, Length), below(Length, N), nth0(N, List, X).

% A list of at most Max results of call(Make, X).
some(Max, Make, List) :- Bound is Max + 1, below(Bound, Length), length(List, Length), maplist(Make, List).

% Writes a term in a way that depends on no system's writer.
show(Term) :-
    ( acyclic_term(Term) -> \+ \+ ( numbervars(Term, 0, _), spell(Term) ) ; write(cyclic) ),
    nl.

spell(Term) :-
    (   atomic(Term) -> write(Term)
    ;   Term = [X|Xs] -> write('['), spell(X), write('|'), spell(Xs), write(']')
    ;   Term =.. [Name|Args], write(Name), write('('), forall(member(Arg, Args), (spell(Arg), write(' '))), write(')')
    ).
