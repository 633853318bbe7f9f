% Programs in other styles than the classic ones. benches/prolog.py times each bench/1 beside SWI-Prolog.

:- dynamic((memo/2, candidate/1, rule/1, visited/1)).

times(N, Goal) :- ( N =:= 0 -> true ; \+ \+ Goal, M is N - 1, times(M, Goal) ).

escape(N, X, Y, A, B, Steps) :-
    (   ( N >= 200 ; X * X + Y * Y > 4.0 ) -> Steps = N
    ;   X1 is X * X - Y * Y + A, Y1 is 2.0 * X * Y + B, M is N + 1, escape(M, X1, Y1, A, B, Steps)
    ).

integral(0, Sum, Sum) :- !.
integral(N, Before, Sum) :- After is Before + sin(N / 1000.0) * sqrt(N), M is N - 1, integral(M, After, Sum).

fibonacci(0, 1).
fibonacci(1, 1).
fibonacci(N, F) :- N > 1, A is N - 1, B is N - 2, fibonacci(A, FA), fibonacci(B, FB), F is FA + FB.

remembered(N, F) :- memo(N, F), !.
remembered(N, 1) :- N < 2, !.
remembered(N, F) :-
    A is N - 1, B is N - 2, remembered(A, FA), remembered(B, FB), F is (FA + FB) mod 1000003, assertz(memo(N, F)).

factorial(0, 1) :- !.
factorial(N, F) :- M is N - 1, factorial(M, G), F is N * G.

random_walk(0, _) :- !.
random_walk(N, Seed) :-
    Next is (Seed * 6364136223846793005 + 1442695040888963407) mod 18446744073709551616, M is N - 1, random_walk(M, Next).

collatz(1, Steps, Steps) :- !.
collatz(N, Before, Steps) :- 0 is N mod 2, !, M is N // 2, After is Before + 1, collatz(M, After, Steps).
collatz(N, Before, Steps) :- M is 3 * N + 1, After is Before + 1, collatz(M, After, Steps).

upto(N, N, [N]) :- !.
upto(From, To, [From|Rest]) :- Next is From + 1, upto(Next, To, Rest).

count([], 0).
count([_|Rest], N) :- count(Rest, M), N is M + 1.

sieve(Max) :-
    forall(between(2, Max, N), assertz(candidate(N))),
    forall(retract(candidate(P)), ( Last is Max // P, forall(between(P, Last, K), ( M is P * K, retractall(candidate(M)) )) )).

insert(Key, nil, node(nil, Key, nil)).
insert(Key, node(Left, Own, Right), Tree) :- compare(Order, Key, Own), insert(Order, Key, Left, Own, Right, Tree).

insert(<, Key, Left, Own, Right, node(New, Own, Right)) :- insert(Key, Left, New).
insert(=, _, Left, Own, Right, node(Left, Own, Right)).
insert(>, Key, Left, Own, Right, node(Left, Own, New)) :- insert(Key, Right, New).

grow(0, Tree, Tree) :- !.
grow(N, Before, Tree) :- Key is N * 7919 mod 100003, insert(k(Key), Before, After), M is N - 1, grow(M, After, Tree).

pick(X, [X|Rest], Rest).
pick(X, [Y|Ys], [Y|Rest]) :- pick(X, Ys, Rest).

money([S, E, N, D, M, O, R, Y]) :-
    foldl(pick, [S, E, N, D, O, R, Y], [0, 2, 3, 4, 5, 6, 7, 8, 9], _), M = 1,
    1000 * (S + M) + 100 * (E + O) + 10 * (N + R) + D + E =:= 10000 * M + 1000 * O + 100 * N + 10 * E + Y.

substitute(Old, New, Old, New) :- !.
substitute(_, _, Term, Term) :- atomic(Term), !.
substitute(Old, New, Term, Result) :- Term =.. [Name|Args], maplist(substitute(Old, New), Args, News), Result =.. [Name|News].

formula(0, x) :- !.
formula(N, f(A, g(A, N))) :- M is N - 1, formula(M, A).

letters([C|Cs], [C|Word], Rest) :- C \= ' ', C @>= a, C @=< z, !, letters(Cs, Word, Rest).
letters(Rest, [], Rest).

tokens([], []).
tokens([' '|Cs], Tokens) :- !, tokens(Cs, Tokens).
tokens(Cs, [Token|Tokens]) :- letters(Cs, Word, Rest), atom_chars(Token, Word), tokens(Rest, Tokens).

step(N, M) :- M is (N * 3 + 1) mod 20011.
step(N, M) :- M is (N * 5 + 2) mod 20011.

search([]).
search([N|Queue]) :- findall(M, ( step(N, M), \+ visited(M), assertz(visited(M)) ), New), append(New, Queue, Next), search(Next).

risky(N) :- N mod 3 =:= 0, throw(three(N)).
risky(_).

bench(floats) :- forall((between(0, 150, I), between(0, 150, J)), (A is I / 50.0 - 2, B is J / 75.0 - 1, escape(0, 0.0, 0.0, A, B, _))).
bench(functions) :- integral(2000000, 0.0, _).
bench(big_integers) :- times(100, factorial(3000, _)).
bench(wide_integers) :- random_walk(1000000, 1).
bench(fibonacci) :- fibonacci(29, _).
bench(cuts) :- forall(between(1, 30000, N), collatz(N, 0, _)).
bench(deep_recursion) :- times(3, (upto(1, 2000000, List), count(List, _))).
bench(tree) :- grow(100000, nil, _).
bench(generate_and_test) :- times(4, \+ (money(_), fail)).
bench(univ) :- formula(12, Term), times(40, substitute(x, y, Term, _)).
bench(tokens) :- atom_chars('the quick brown fox jumps over the lazy dog', Cs), times(50000, tokens(Cs, _)).
bench(exceptions) :- forall(between(1, 1000000, N), catch(risky(N), three(_), true)).
bench(built_goals) :- Goal = (between(1, 10, X), Y is X * X, ( Y > 50 -> true ; Y < 3 ), fail ; true), times(100000, Goal).
bench(memo) :- times(20, (retractall(memo(_, _)), remembered(10000, _))).
bench(sieve) :- sieve(200000).
bench(graph_search) :- times(10, (retractall(visited(_)), search([0]))).
bench(asserted_rules) :- forall(between(1, 100000, N), (assertz((rule(X) :- X > N, !)), \+ rule(0), retract((rule(_) :- _)))).
