% Compiled arithmetic has short cuts for integers of each size, and for floats. Evaluating a term takes none of them.

:- dynamic(compiled/3).

check_arithmetic(Seed) :-
    seed(Seed),
    pick([ X + Y, X - Y, X * Y, X / Y, X // Y, X mod Y, X rem Y, X div Y, min(X, Y), max(X, Y), gcd(X, Y), X /\ Y,
           X \/ Y, xor(X, Y), X >> (Y mod 130), X << (Y mod 70), - X, abs(X), \ X, float(X), sqrt(X), log(X), exp(X),
           X * Y + 1, X * 4294967295 + Y * 3 ], Expression),
    retractall(compiled(_, _, _)),
    assertz((compiled(X, Y, Result) :- Result is Expression)),
    maplist(near_an_edge, [X, Y]),
    catch(compiled(X, Y, Found), error(Found, _), true),
    catch(Expected is Expression, error(Expected, _), true),
    ( Found == Expected -> true ; throw(differs(Expression, Found, Expected)) ).

near_an_edge(N) :-
    pick([0, 1, 31, 32, 59, 60, 63, 64, 96, 126, 127, 128], Bits),
    pick([-1, 0, 1], Step),
    pick([1, -1, 1, -1, 1, -1, 0.5, -1.0e200], Factor),
    N is (2 ^ Bits + Step) * Factor.
