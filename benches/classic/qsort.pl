% Quicksort with cuts.

qsort([], Sorted, Sorted).
qsort([Pivot|Xs], Sorted, Tail) :-
    split(Xs, Pivot, Low, High),
    qsort(Low, Sorted, [Pivot|Rest]),
    qsort(High, Rest, Tail).

split([], _, [], []).
split([X|Xs], Pivot, [X|Low], High) :- X =< Pivot, !, split(Xs, Pivot, Low, High).
split([X|Xs], Pivot, Low, [X|High]) :- split(Xs, Pivot, Low, High).

scrambled(0, []) :- !.
scrambled(N, [X|Xs]) :- X is N * N * 31 mod 1009, M is N - 1, scrambled(M, Xs).

rounds(400).
round :- scrambled(500, List), qsort(List, [A, B|_], []), A =< B.
