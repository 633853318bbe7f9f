% Triangle-COPA, and problems that test how the search grows.

% Prints each problem's least cost.
tricopa(Depth) :-
    forall(( problem(Question, Alternative, _, _, Goal), once(abduce(Goal, _, Cost, [depth(Depth)])) ),
           format("~w~w ~6f~n", [Question, Alternative, Cost])).

:- abducible(worn/1, 3), abducible(loose/1, 2), abducible(damp/1, 2).

noisy(Part) :- worn(Part).
noisy(Part) :- loose(Part), damp(Part).
hot(Part) :- worn(Part).
hot(Part) :- loose(Part).

% Observations of different parts, which share no hypothesis.
independent(Count) :-
    numlist(2, Count, Parts),
    foldl([Part, Rest, ( noisy(Part), hot(Part), Rest )]>>true, Parts, ( noisy(1), hot(1) ), Goal),
    once(abduce(Goal, _, Cost)),
    Cost =:= 3 * Count.

tree --> tree, tree, { cost(0.9) }.
tree --> [a], { cost(0.5) }.

words(Count, Words) :- length(Words, Count), maplist(=(a), Words).
