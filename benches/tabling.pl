% Ordinary tabling, for both systems. Each bench/1 clause prints a count, so that the two can be compared.

:- dynamic(edge/2).

:- table left/2, right/2, double/2, same/2, fib/2, shortest(_, _, min), common/3.

left(X, Y) :- edge(X, Y).
left(X, Y) :- left(X, Z), edge(Z, Y).

right(X, Y) :- edge(X, Y).
right(X, Y) :- edge(X, Z), right(Z, Y).

double(X, Y) :- edge(X, Y).
double(X, Y) :- double(X, Z), double(Z, Y).

same(X, X) :- edge(X, _).
same(X, Y) :- edge(P, X), same(P, Q), edge(Q, Y).

fib(0, 0).
fib(1, 1).
fib(N, F) :- N > 1, A is N - 1, B is N - 2, fib(A, FA), fib(B, FB), F is (FA + FB) mod 1000000007.

shortest(X, Y, D) :- edge(X, Y), D is X * Y mod 17 + 1.
shortest(X, Y, D) :- shortest(X, Z, A), edge(Z, Y), D is A + Z * Y mod 17 + 1.

% The longest common subsequence of two strings, whose letters are computed.
common(I, J, 0) :- ( I =:= 0 -> true ; J =:= 0 ).
common(I, J, N) :-
    I > 0, J > 0, I1 is I - 1, J1 is J - 1,
    (   I * I mod 7 =:= J * 5 mod 7
    ->  common(I1, J1, M), N is M + 1
    ;   common(I1, J, A), common(I, J1, B), N is max(A, B)
    ).

chain(N) :- forall(between(1, N, I), ( J is I + 1, assertz(edge(I, J)) )).
cycle(N) :- forall(between(1, N, I), ( J is I mod N + 1, assertz(edge(I, J)) )).
tree(N) :- forall(between(2, N, I), ( P is I // 2, assertz(edge(P, I)) )).
tangle(N) :- forall(( between(1, N, I), between(1, 4, K) ), ( J is (I * 7919 + K * K * 104729) mod N + 1, assertz(edge(I, J)) )).

count(Goal) :- aggregate_all(count, Goal, Count), write(Count), nl.

bench(left_closure_of_a_cycle) :- cycle(1000), count(left(_, _)).
bench(left_closure_of_a_tangle) :- tangle(600), count(left(_, _)).
bench(right_closure_of_a_chain) :- chain(1400), count(right(1, _)).
bench(double_closure_of_a_cycle) :- cycle(150), count(double(_, _)).
bench(same_generation) :- tree(511), count(same(_, _)).
bench(same_generation_in_a_large_tree) :- tree(2047), count(same(_, _)).
bench(fibonacci) :- fib(100000, F), write(F), nl.
bench(shortest_paths) :- tangle(300), aggregate_all(sum(D), shortest(_, _, D), Sum), write(Sum), nl.
bench(common_subsequence) :- common(500, 500, N), write(N), nl.
