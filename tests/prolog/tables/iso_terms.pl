% Unification, type tests, order and the parts of terms: ISO/IEC 13211-1, 8.2 to 8.5.

all(X-Y, f(X, b) = f(a, Y), [a-b]).
no(1 = 1.0).
no(f(X, X) = f(a, b)).
yes(f(X, X) \= f(a, b)).
no(_ \= a).
all(X-Y, unify_with_occurs_check(f(X, g(Y)), f(Y, g(1.5))), [1.5-1.5]).
yes(unify_with_occurs_check(X, X)).
no(unify_with_occurs_check(X, f(X))).
no(unify_with_occurs_check(f(X, Y), f(g(Y), [X]))).
no(unify_with_occurs_check(f(a), g(a))).
yes(subsumes_term(f(_, _), f(Z, Z))).
yes((subsumes_term(f(X), f(a)), var(X))).
yes(subsumes_term(X, X)).
no(subsumes_term(f(Z, Z), f(_, _))).
no(subsumes_term(X, f(X))).
no(subsumes_term(g(X), g(f(X)))).
no(subsumes_term(f(X, Y), f(Y, X))).
no(subsumes_term(a, _)).

all(T, (member(T, [var, nonvar, atom, atomic, number, integer, float, compound, callable, ground]), call(T, [])),
    [nonvar, atom, atomic, callable, ground]).
all(T, (member(T, [var, nonvar, atom, atomic, number, integer, float, compound, callable, ground]), call(T, [_])),
    [nonvar, compound, callable]).
all(T, (member(T, [var, nonvar, atom, atomic, number, integer, float, compound, callable, ground]), call(T, -1)),
    [nonvar, atomic, number, integer, ground]).
all(T, (member(T, [var, nonvar, atom, atomic, number, integer, float, compound, callable, ground]), call(T, 1.0)),
    [nonvar, atomic, number, float, ground]).
yes(compound(-(1))).
yes(acyclic_term(f(X, X))).
no((X = f(X), acyclic_term(X))).

all(L, sort([f(a, a), z(b), b, 1, [], 2.0, a(c), 1], L), [[2.0, 1, [], b, a(c), z(b), f(a, a)]]).
all(L, sort([f(X), f(X), X], L), [[Y, f(Y)]]).
all(L, sort([abcdefghij, abcdefghi, abcdefghia, '', -3, 0, -0.5, -2.5], L), [[-2.5, -0.5, -3, 0, '', abcdefghi, abcdefghia, abcdefghij]]).
all(L, keysort([b-1, a-2, b-0, a-1, a-2], L), [[a-2, a-1, a-2, b-1, b-0]]).
all(O, (member(X-Y, [1-2, a-a, f(b)-f(a), 1.0-1, _-1.0]), compare(O, X, Y)), [<, =, >, <, <]).
yes((a @< b, a @=< a, f(a) @> z, b @>= a, X == X, X \== _)).
no(compare(=, 1, 2)).
raises(compare(7, 1, 2), type_error(atom, 7)).
raises(compare(=<, 1, 2), domain_error(order, =<)).
raises(sort(_, _), instantiation_error).
raises(sort([a|_], _), instantiation_error).
raises(sort([a|b], _), type_error(list, [a|b])).
raises(sort([], [a|b]), type_error(list, [a|b])).
raises(keysort([a-1|_], _), instantiation_error).
raises(keysort([_], _), instantiation_error).
raises(keysort([1], _), type_error(pair, 1)).
raises(keysort([a/1], _), type_error(pair, a/1)).
raises(keysort(end, _), type_error(list, end)).
raises(keysort([], end), type_error(list, end)).
raises(keysort([], [a/1]), type_error(pair, a/1)).

all(N/A, (member(T, [f(a, b), a, 1.5, [x], []]), functor(T, N, A)), [f/2, a/0, 1.5/0, '.'/2, []/0]).
all(T, (member(N/A, [f/2, a/0, 1.5/0, '.'/2]), functor(T, N, A)), [f(_, _), a, 1.5, [_|_]]).
no(functor(f(a), f, 2)).
raises(functor(_, _, 1), instantiation_error).
raises(functor(_, f, _), instantiation_error).
raises(functor(_, f, one), type_error(integer, one)).
raises(functor(_, f(a), 1), type_error(atomic, f(a))).
raises(functor(_, f(a), 0), type_error(atomic, f(a))).
raises(functor(_, 1.5, 1), type_error(atom, 1.5)).
raises(functor(_, f, -1), domain_error(not_less_than_zero, -1)).
raises((current_prolog_flag(max_arity, Max), N is Max + 1, functor(_, f, N)), representation_error(max_arity)).

all(N-X, (member(N, [0, 1, 2, 3]), arg(N, f(a, b), X)), [1-a, 2-b]).
all(X, arg(2, [a, b], X), [[b]]).
all(X, arg(1, f(X), a), [a]).
raises(arg(_, f(a), _), instantiation_error).
raises(arg(1, _, _), instantiation_error).
raises(arg(one, f(a), _), type_error(integer, one)).
raises(arg(1, a, _), type_error(compound, a)).
raises(arg(0, 1.5, _), type_error(compound, 1.5)).
raises(arg(-1, f(a), _), domain_error(not_less_than_zero, -1)).

all(L, (member(T, [f(a, X, X), a, 1.5, [x]]), T =.. L), [[f, a, Y, Y], [a], [1.5], ['.', x, []]]).
all(T, (member(L, [[f, a], [a], [1.5], ['.', x, []]]), T =.. L), [f(a), a, 1.5, [x]]).
raises(_ =.. _, instantiation_error).
raises(_ =.. [f|_], instantiation_error).
raises(_ =.. [_, a], instantiation_error).
raises(_ =.. [f|a], type_error(list, [f|a])).
raises(f(a) =.. end, type_error(list, end)).
raises(_ =.. [1, a], type_error(atom, 1)).
raises(_ =.. [f(a), a], type_error(atom, f(a))).
raises(_ =.. [f(a)], type_error(atomic, f(a))).
raises(_ =.. [], domain_error(non_empty_list, [])).

all(X-C, copy_term(f(X, _, X), C), [_-f(A, _, A)]).
no(copy_term(f(X, X), f(a, b))).
all(X-Y-L, term_variables(f(Y, g(X, Y), 1), L), [A-B-[B, A]]).
raises(term_variables(_, [a|b]), type_error(list, [a|b])).
