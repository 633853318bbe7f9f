% Seeded calls with odd arguments.

odd_call(Seed, Name, Arity, Goal) :-
    seed(Seed), length(Args, Arity), maplist(odd(_Shared), Args), Goal =.. [Name|Args].

odd(Shared, Term) :- ( below(3, 0) -> pick([_, Shared], Term) ; below(3, 0) -> monster(Term) ; plain(Shared, Term) ).

plain(Shared, Term) :-
    pick([ 0, 1, 2, -1, 1000000000000, 1152921504606846975, -1152921504606846976, 100000000000000000000000,
           -100000000000000000000000, 1.5, -0.0, 1.0e300, a, '', [], 'くるま', '\0\', '~w~*c~t~99999999999|', true, fail,
           repeat, !, inf, user_output, user_input, @<, "ab", [0'a, -1], [1, 2, 3], [a-1, b-2], [a|b], [a|_], [Shared],
           [[a], [b]], f(Shared), f(a, 1), a/1, a/1000000000000, _/_, a//0, _:_, user:a, 1:a, (a :- 1), (a --> b),
           (true, 1), _^true, 1 + _, 9 ** (9 ** 9), '$VAR'(-1), t, atom(_), [_]>>true, =(_),
           [arc(0, 1, mod, 1.0)], [arc(0, 1000000000000, case(ga), 1.0e308)], [a-[f]], [depth(1000000000000)] ], Term).

monster(Term) :-
    pick([ X-(X = f(X)), X-(X = [a|X]), X-(X = [X]), X-(X = [a-X|X]), X-(X = (true, X)), X-(X = (X ; X)), X-(X = user:X),
           X-(X = 1 + X), X-(X = a^X), X-(X = (\+ X)), X-(X = (a :- X)), X-(X = (a --> X)), X-(X = t(a, a, 1, X, X)),
           X-(X = [f(X), f(X, a), X]), X-(X = call(X)), X-numlist(1, 5000, X), X-length(X, 5000), X-functor(X, f, 5000),
           X-(X is 7 ** 20000), X-format(atom(X), '~*c', [20000, 0'あ]), X-nest(20000, Y^f(Y), X),
           X-nest(20000, Y^(Y, true), X), X-nest(20000, Y^[Y], X), X-nest(80, Y^f(Y, Y), X), X-nest(80, Y^(Y + Y), X),
           X-nest(80, Y^(Y, Y), X), X-nest(80, Y^[Y, Y], X), X-(nest(80, Y^f(Y, Y), Z), X = (a :- b(Z))) ], Term-Goal),
    call(Goal).

nest(0, _, true) :- !.
nest(Depth, Shape, Term) :- copy_term(Shape, Inner^Term), Less is Depth - 1, nest(Less, Shape, Inner).

% An asserted clause is compiled only when called.
try(Seed, Name, Arity) :- odd_call(Seed, Name, Arity, Goal), forall(limit(3, Goal), true), catch(a, _, true).
