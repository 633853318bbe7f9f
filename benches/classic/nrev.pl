% Naive reverse of 30 elements.

join([], Ys, Ys).
join([X|Xs], Ys, [X|Zs]) :- join(Xs, Ys, Zs).

nrev([], []).
nrev([X|Xs], Reversed) :- nrev(Xs, Rest), join(Rest, [X], Reversed).

rounds(30000).
round :- numlist(1, 30, List), nrev(List, [30|_]).
