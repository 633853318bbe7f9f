% Who keeps the zebra? A house is h(Colour, Nation, Pet, Drink, Smoke).

in(X, [X|_]).
in(X, [_|Xs]) :- in(X, Xs).

left_of(A, B, [A, B|_]).
left_of(A, B, [_|Houses]) :- left_of(A, B, Houses).

beside(A, B, Houses) :- left_of(A, B, Houses).
beside(A, B, Houses) :- left_of(B, A, Houses).

keeper(Nation) :-
    Street = [_, _, _, _, _],
    in(h(red, english, _, _, _), Street),
    in(h(_, spanish, dog, _, _), Street),
    in(h(green, _, _, coffee, _), Street),
    in(h(_, ukrainian, _, tea, _), Street),
    left_of(h(ivory, _, _, _, _), h(green, _, _, _, _), Street),
    in(h(_, _, snails, _, old_gold), Street),
    in(h(yellow, _, _, _, kools), Street),
    Street = [h(_, norwegian, _, _, _), _, h(_, _, _, milk, _)|_],
    beside(h(_, _, _, _, chesterfield), h(_, _, fox, _, _), Street),
    beside(h(_, _, _, _, kools), h(_, _, horse, _, _), Street),
    in(h(_, _, _, juice, lucky_strike), Street),
    in(h(_, japanese, _, _, parliament), Street),
    beside(h(_, norwegian, _, _, _), h(blue, _, _, _, _), Street),
    in(h(_, Nation, zebra, _, _), Street).

rounds(100).
round :- findall(Nation, keeper(Nation), [japanese]).
