% Work for the built-ins and libraries. benches/prolog.py times each bench/1 beside SWI-Prolog.

:- dynamic(sale/3).

times(N, Goal) :- forall(between(1, N, _), Goal).

scrambled(Size, List) :- findall(X, (between(1, Size, N), X is N * 7919 mod 100003), List).

word(N, Word) :- atomic_list_concat([w, N], Word).

words(Size, Words) :- scrambled(Size, Numbers), maplist(word, Numbers, Words).

sales(Size) :- forall(between(1, Size, N), (Shop is N mod 100, Item is N mod 977, assertz(sale(Shop, Item, N)))).

put(Key, Before, After) :- put_assoc(Key, Before, Key, After).

add(X, Before, After) :- After is Before + X.

odd(X) :- X mod 2 =:= 1.

size(Term, Size) :- ( compound(Term) -> functor(Term, _, Arity), sizes(Arity, Term, 1, Size) ; Size = 1 ).

sizes(N, Term, Before, Size) :-
    (   N =:= 0 -> Size = Before
    ;   arg(N, Term, Arg), size(Arg, Own), After is Before + Own, M is N - 1, sizes(M, Term, After, Size)
    ).

bench(between) :- forall(between(1, 5000000, X), X > 0).
bench(member) :- numlist(1, 1000, L), times(5000, \+ (member(X, L), X < 0)).
bench(memberchk) :- findall(N-N, between(1, 100, N), L), times(2000, forall(between(1, 100, K), memberchk(K-_, L))).
bench(nth_and_length) :- numlist(1, 100, L), times(5000, forall(between(1, 100, I), (nth1(I, L, _), length(L, _)))).
bench(permutation) :- numlist(1, 9, L), times(2, \+ (permutation(L, _), fail)).
bench(maplist) :- numlist(1, 1000, L), times(1000, (maplist(succ, L, M), include(odd, M, O), foldl(add, O, 0, _))).
bench(lambda) :- numlist(1, 1000, L), Double = [X, Y]>>(Y is 2 * X), times(300, maplist(Double, L, _)).
bench(sort_integers) :- scrambled(100000, L), times(20, msort(L, _)).
bench(sort_atoms) :- words(100000, L), times(5, sort(L, _)).
bench(sort_short_lists) :- times(500000, sort([f(b, 1), f(a, 2), g(c), f(a, 1), z], _)).
bench(keysort) :- scrambled(100000, Keys), pairs_keys(Pairs, Keys), times(10, keysort(Pairs, _)).
bench(predsort) :- scrambled(50000, L), times(3, predsort(compare, L, _)).
bench(assoc) :- scrambled(100000, L), empty_assoc(None), foldl(put, L, None, A), forall(member(K, L), get_assoc(K, A, _)).
bench(ordsets) :- scrambled(1000, L), sort(L, A), maplist(succ, A, B), times(1000, (ord_union(A, B, U), ord_subtract(U, A, _))).
bench(setof) :- sales(50000), times(5, forall(setof(Item, N^sale(_Shop, Item, N), _), true)).
bench(small_bags) :- times(200000, bagof(X, member(X, [a, b, c]), _)).
bench(aggregate) :- sales(50000), times(20, (aggregate_all(count, sale(_, _, _), _), aggregate_all(max(N), sale(_, _, N), _))).
bench(distinct) :- forall(distinct(X, (between(1, 300000, N), X is N mod 50000)), true).
bench(atom_codes) :- words(1000, L), times(300, forall(member(W, L), (atom_codes(W, Cs), atom_codes(_, [0'x|Cs])))).
bench(atom_concat) :- words(1000, L), times(300, forall(member(W, L), (atom_concat(W, ing, V), atom_concat(_, ing, V)))).
bench(sub_atom) :- format(atom(A), '~*c', [100000, 0x3042]), times(10, forall(sub_atom(A, _, 2, _, _), true)).
bench(split) :- words(20, L), times(50000, (atomic_list_concat(L, ' ', A), atomic_list_concat(_, ' ', A))).
bench(char_type) :- times(10000, forall(between(32, 126, C), ( code_type(C, alpha) -> true ; true ))).
bench(inspection) :- words(100, L), T =.. [f|L], times(10000, (size(g(T, T), _), T =.. _)).
bench(copy_term) :- length(L, 20), times(500000, copy_term(f(L, g(L, a)), _)).
bench(occurs_check) :- times(1000000, unify_with_occurs_check(f(X, g(Y, a), _), f(h(Y), g(b, _), X))).
bench(globals) :- nb_setval(n, 0), times(1000000, (nb_getval(n, N), M is N + 1, nb_setval(n, M))).
bench(records) :- forall(between(1, 100000, N), recordz(key, f(N))), forall(recorded(key, _, R), erase(R)).
