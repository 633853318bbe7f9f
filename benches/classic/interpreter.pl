% A meta-interpreter that builds proof trees, over clause/2.

:- dynamic((app/3, rev/2, hanoi/5)).

app([], Ys, Ys).
app([X|Xs], Ys, [X|Zs]) :- app(Xs, Ys, Zs).

rev([], []).
rev([X|Xs], Ys) :- rev(Xs, Zs), app(Zs, [X], Ys).

hanoi(0, _, _, _, []).
hanoi(N, From, To, Via, Moves) :-
    N > 0, M is N - 1,
    hanoi(M, From, Via, To, Before), hanoi(M, Via, To, From, After),
    app(Before, [From-To|After], Moves).

solve(true, true) :- !.
solve((A, B), (P, Q)) :- !, solve(A, P), solve(B, Q).
solve(Goal, given) :- primitive(Goal), !, call(Goal).
solve(Goal, (Goal :- Proof)) :- clause(Goal, Body), solve(Body, Proof).

primitive(_ is _).
primitive(_ > _).

rounds(300).
round :- solve((hanoi(6, a, b, c, Moves), rev(Moves, [c-b|_])), _).
