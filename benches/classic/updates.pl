% assert and retract: a sieve, a counter, a queue and a table of results.

:- dynamic((candidate/1, count/1, waiting/1, known/2)).

sieve(Max) :- between(2, Max, N), assertz(candidate(N)), fail.
sieve(Max) :- between(2, Max, P), candidate(P), Last is Max // P, between(P, Last, K), N is P * K, retract(candidate(N)), fail.
sieve(_) :- retract(candidate(P)), assertz(waiting(job(P, [P]))), fail.
sieve(_).

drain :- retract(waiting(_)), !, retract(count(N)), M is N + 1, asserta(count(M)), drain.
drain.

paths(X, Y, 1) :- X * Y =:= 0, !.
paths(X, Y, N) :- known(X-Y, N), !.
paths(X, Y, N) :- U is X - 1, V is Y - 1, paths(U, Y, A), paths(X, V, B), N is (A + B) mod 1000, assertz(known(X-Y, N)).

rounds(40).
round :- assertz(count(0)), sieve(5000), drain, retract(count(669)), paths(20, 20, 820), retractall(known(_, _)).
