% The libraries, where they do as SWI-Prolog's do.

age(ann, 31).
age(bob, 7).
age(cy, 31).

by_length(Order, X, Y) :- atom_length(X, A), atom_length(Y, B), compare(Order, A, B).

% True if Goal's first answer leaves no choice.
det(Goal) :- call_cleanup(Goal, Done = true), ( Done == true -> true ; !, fail ).

% Lists
all(N, length([a, b], N), [2]).
all(L, length([a|L], 3), [[_, _]]).
all(L-N, limit(3, length([a|L], N)), [[]-1, [_]-2, [_, _]-3]).
no(length([a, b|_], 1)).
raises(length(_, -1), domain_error(not_less_than_zero, -1)).
raises(length(_, a), type_error(integer, a)).
raises(length([a|b], _), type_error(list, _)).
all(X, memberchk(b-X, [a-1, b-2, b-3]), [2]).
all(X-Y, memberchk(f(X, Y, b), [f(1, 2, a), f(3, _, b)]), [3-_]).
all(L, memberchk(a, [b|L]), [[a|_]]).
yes(memberchk(1.5, [2.5, 1.5])).
all(X-Y, append(X, Y, [1, 2]), [[]-[1, 2], [1]-[2], [1, 2]-[]]).
all(L, append([[a], [], [b, c]], L), [[a, b, c]]).
all(X-R, select(X, [a, b], R), [a-[b], b-[a]]).
all(L, select(x, L, [a]), [[x, a], [a, x]]).
all(L, select(a, [a, b, a], x, L), [[x, b, a], [a, b, x]]).
all(L, selectchk(a, [a, b, a], L), [[b, a]]).
all(X-Y, nextto(X, Y, [1, 2, 3]), [1-2, 2-3]).
all(L, delete([f(1), g, f(2)], f(_), L), [[g]]).
all(I-X, nth0(I, [a, b], X), [0-a, 1-b]).
all(L, nth1(2, L, x), [[_, x|_]]).
all(X-R, nth1(2, [a, b, c], X, R), [b-[a, c]]).
all(L, nth0(1, L, x, [a, b]), [[a, x, b]]).
all(I-R, nth1(I, [a, b, a], a, R), [1-[b, a], 3-[a, b]]).
no(nth1(0, [a], _)).
no(nth0(1, [a], _)).
raises(nth0(a, [a], _), type_error(_, a)).
all(X, last([a, b], X), [b]).
all(L, reverse([a, b, c], L), [[c, b, a]]).
all(L, reverse(L, [a, b]), [[b, a]]).
all(L, permutation([1, 2, 3], L), [[1, 2, 3], [1, 3, 2], [2, 1, 3], [2, 3, 1], [3, 1, 2], [3, 2, 1]]).
all(L, flatten([a, [[], [_, b]], c], L), [[a, _, b, c]]).
all(L, flatten(a, L), [[a]]).
all(L, clumped([a, a, b, a], L), [[a-2, b-1, a-1]]).
all(S-Min-Max, (L = [3, 1.5, 7], sum_list(L, S), min_list(L, Min), max_list(L, Max)), [11.5-1.5-7]).
all(Min-Max, (L = [b, f(x), 3], min_member(Min, L), max_member(Max, L)), [3-f(x)]).
all(L, numlist(-1, 2, L), [[-1, 0, 1, 2]]).
no(numlist(2, 1, _)).
all(L, list_to_set([b, X, a, b, X, 1], L), [[b, _, a, 1]]).
all(I-U-S, (intersection([a, b], [b, c], I), union([a, b], [b, c], U), subtract([a, b], [b, c], S)), [[b]-[a, b, c]-[a]]).
yes((subset([c, a], [a, b, c]), is_set([a, _, _]), \+ is_set([a, a]), \+ is_list([a|_]))).
yes((det(member(b, [a, b])), det(last([a, b], _)), det(nth1(1, [a, b], _)), det(reverse([a], _)))).
yes((det(between(1, 2, 2)), det(select(b, [a, b], _)), det(maplist(succ, [1], _)), det(sum_list([1], _)))).

% Sorting and pairs
all(L, msort([b, a, b, 1], L), [[1, a, b, b]]).
all(L, sort(0, @>=, [1, 3, 1, 2], L), [[3, 2, 1, 1]]).
all(L, sort(0, @>, [a, c, a], L), [[c, a]]).
all(L, sort(1, @<, [f(2, a), f(1, b), f(2, c)], L), [[f(1, b), f(2, a)]]).
all(L, sort(2, @>=, [a-1, b-2, c-1], L), [[b-2, a-1, c-1]]).
all(L, sort([2, 1], @=<, [a-f(2), b-f(1)], L), [[b-f(1), a-f(2)]]).
raises(sort(1, @<, [f(1), g], _), type_error(compound, g)).
raises(sort(0, up, [], _), domain_error(order, up)).
all(L, predsort(by_length, [ccc, a, bb, z], L), [[a, bb, ccc]]).
all(K-V, pairs_keys_values([a-1, b-2], K, V), [[a, b]-[1, 2]]).
all(L, group_pairs_by_key([a-1, a-2, b-3, a-4], L), [[a-[1, 2], b-[3], a-[4]]]).
all(L, transpose_pairs([a-2, b-1], L), [[1-b, 2-a]]).
all(L, map_list_to_pairs(atom_length, [ab, c], L), [[2-ab, 1-c]]).

% Apply and lambdas
all(L, maplist(plus, [1, 2], [10, 20], L), [[11, 22]]).
all(L, maplist(age, L, [31, 7]), [[ann, bob], [cy, bob]]).
all(I-E, partition(integer, [a, 1, b], I, E), [[1]-[a, b]]).
all(L-E-G, partition([X, O]>>compare(O, X, 2), [3, 2, 1], L, E, G), [[1]-[2]-[3]]).
all(I-E, (include(atom, [a, 1], I), exclude(atom, [a, 1], E)), [[a]-[1]]).
all(L, convlist(age, [ann, dee, bob], L), [[31, 7]]).
all(S, foldl([X, Y, A, B]>>(B is A + X * Y), [1, 2], [3, 4], 0, S), [11]).
all(L, scanl(plus, [1, 2, 3], 0, L), [[0, 1, 3, 6]]).
all(X, apply(plus(1), [2, X]), [3]).
all(Y, maplist([X]>>(Y = X), [1, 2]), [_]).
all(Y, maplist({Y}/[X]>>(Y = X), [1, 1]), [1]).
all(N, call([X]>>atom_length(X), abc, N), [3]).
raises(call([_, _]>>true, 1), domain_error(lambda_parameters, _)).

% Ordered sets and association lists
all(U-I-S-D, (A = [a, b, d], B = [b, c], ord_union(A, B, U), ord_intersection(A, B, I), ord_subtract(A, B, S), ord_symdiff(A, B, D)),
    [[a, b, c, d]-[b]-[a, d]-[a, c, d]]).
all(U, ord_union([[b], [a, c], []], U), [[a, b, c]]).
all(L-M, (ord_add_element([a, c], b, L), ord_del_element(L, a, M)), [[a, b, c]-[b, c]]).
yes((ord_subset([a, c], [a, b, c]), \+ ord_subset([d], [a]), ord_disjoint([a], [b]), ord_memberchk(b, [a, b]), \+ ord_memberchk(_, [a]))).
all(L, (list_to_assoc([b-1, a-2], A), put_assoc(b, A, 3, B), put_assoc(c, B, 4, C), assoc_to_list(C, L)), [[a-2, b-3, c-4]]).
all(K-V, (list_to_assoc([b-1, a-2], A), map_assoc(succ, A, B), gen_assoc(K, B, V)), [a-3, b-2]).
all(Min-Max, (list_to_assoc([b-1, a-2, c-0], A), min_assoc(A, Min, _), max_assoc(A, Max, _)), [a-c]).
no((empty_assoc(A), get_assoc(a, A, _))).
raises(list_to_assoc([a-1, a-2], _), domain_error(unique_key_pairs, _)).
raises(get_assoc(a, _, _), instantiation_error).
yes((findall(K, (between(1, 300, N), K is N * 37 mod 101), Keys), empty_assoc(None),
     foldl([Key, A, B]>>(( del_assoc(Key, A, _, B) -> true ; put_assoc(Key, A, x, B) ), is_assoc(B)), Keys, None, Last),
     assoc_to_keys(Last, Left), length(Left, 98))).

% Aggregation and sequences of solutions
all(R, (member(Op, [count, sum(A), max(A), min(A), max(A, P), min(A, P), bag(A), set(A), r(count, sum(A))]), aggregate_all(Op, age(P, A), R)),
    [3, 69, 31, 7, max(31, ann), min(7, bob), [31, 7, 31], [7, 31], r(3, 69)]).
all(C-S, (aggregate_all(count, fail, C), aggregate_all(sum(_), fail, S)), [0-0]).
all(S, aggregate_all(sum(X * 2), member(X, [1, 0.25]), S), [2.5]).
no(aggregate_all(max(_), fail, _)).
all(C, aggregate_all(count, A, age(_, A), C), [2]).
all(A-C, aggregate(count, P^age(P, A), C), [7-1, 31-2]).
all(S, aggregate(sum(A), P, age(P, A), S), [69]).
all(L, (L = [_, _], foreach(member(N, [1, 2]), nth1(N, L, N))), [[1, 2]]).
all(X, limit(2, between(1, inf, X)), [1, 2]).
all(X, limit(2, offset(3, between(1, inf, X))), [4, 5]).
all(X-N, call_nth(member(X, [a, b]), N), [a-1, b-2]).
all(X, call_nth(member(X, [a, b, c]), 2), [b]).
all(X, distinct(X, member(X, [a, f(_), a, f(_), b])), [a, f(_), b]).
all(P, distinct(A, age(P, A)), [ann, bob]).
all(P, order_by([desc(A), desc(P)], age(P, A)), [cy, ann, bob]).
all(A-L, group_by(A, P, age(P, A), L), [7-[bob], 31-[ann, cy]]).
all(L, findnsols(2, f(X), between(1, 5, X), L), [[f(1), f(2)], [f(3), f(4)], [f(5)]]).
all(L, findnsols(2, X, between(1, 4, X), L), [[1, 2], [3, 4]]).
all(L, findnsols(2, _, fail, L), [[]]).

% Integers
all(X, between(-1, 1, X), [-1, 0, 1]).
all(D, (B is 2 ** 60, L is B - 1, H is B + 1, between(L, H, X), D is X - B), [-1, 0, 1]).
no(between(2, 1, _)).
raises(between(_, 2, 1), instantiation_error).
raises(between(1, a, _), type_error(integer, a)).
raises(between(1, 2, a), type_error(integer, a)).
all(X-Y, (succ(X, 4), succ(4, Y)), [3-5]).
no(succ(_, 0)).
raises(succ(_, _), instantiation_error).
raises(succ(a, _), type_error(integer, a)).
raises(succ(-1, _), domain_error(not_less_than_zero, -1)).
all(X-Y-Z, (plus(X, 2, 3), plus(1, Y, 3), plus(1, 2, Z)), [1-2-3]).
all(Q-R, divmod(-7, 2, Q, R), [-4-1]).

% Text
all(A, atomic_list_concat([a, 1, 2.5, 'B'], A), ['a12.5B']).
all(A, atomic_list_concat([a, 1], ', ', A), ['a, 1']).
all(L, atomic_list_concat(L, '、', '山、、川'), [['山', '', '川']]).
all(X, atomic_list_concat([a, X], '--', 'a--b'), [b]).
raises(atomic_list_concat([a, _], _), instantiation_error).
raises(atomic_list_concat(_, '', abc), domain_error(non_empty_atom, '')).
all(N, (member(A, ['12', '-1.5', '0x1A', '+1', ' 1', '1a', '']), atom_number(A, N)), [12, -1.5, 26, 1]).
all(X, (member(Codes, [[49, 50], [49, 97], []]), name(X, Codes)), [12, '1a', '']).
all(U-L, (upcase_atom('éa1', U), downcase_atom('ÉA', L)), ['ÉA1'-'éa']).
all(As, (member(S-Sep-Pad, ['/a//b'-'/'-'', ' a  b '-' '-' ', 'a, b ,'-','-' ', ' a '-''-' ']),
         split_string(S, Sep, Pad, Parts), maplist([P, A]>>atom_string(A, P), Parts, As)),
    [['', a, '', b], [a, b], [a, b, ''], [a]]).
all(A, (string_concat(ab, 1, S), string_upper(S, U), string_to_atom(U, A)), ['AB1']).
all(N, (sub_string('x 42', 1, _, 0, S), string_length(S, 3), sub_string(S, 1, 2, _, D), number_string(N, D)), [42]).
all(A, normalize_space(atom(A), '  a \n b '), ['a b']).
all(T, (member(T, [alpha, alnum, csym, csymf, digit, lower, upper, punct, graph, space]), char_type(a, T)), [alpha, alnum, csym, csymf, lower, graph]).
all(T, (member(T, [alpha, alnum, digit, lower, upper, punct, space]), char_type('。', T)), [punct]).
all(W-C, (char_type('7', digit(W)), char_type(C, digit(3))), [7-'3']).
all(U-L, (char_type(a, lower(U)), code_type(0'A, upper(L))), ['A'-97]).
all(U, char_type(U, upper(a)), ['A']).
all(C, limit(2, code_type(C, upper)), [65, 66]).
all(B-S, sub_atom('𩸽の干物の', B, 2, _, S), [0-'𩸽の', 1-'の干', 2-'干物', 3-'物の']).
all(B, sub_atom('𩸽の干物の', B, _, _, の), [1, 4]).
all(X, atom_concat(X, _, 'あ𩸽'), ['', あ, 'あ𩸽']).
yes((findall(C, (between(1, 640, N), K is 0x3041 + N mod 80, ( N mod 7 =:= 0 -> C = x ; char_code(C, K) )), Cs), atom_chars(A, Cs),
     atom_length(A, 640), findall(C, sub_atom(A, _, 1, _, C), Cs), sub_atom(A, 640, 0, 0, ''))).

% Terms
yes((f(X, Y, X) =@= f(Y, X, Y), f(X, Y) \=@= f(X, X), f(X) \=@= f(a))).
yes((?=(a, b), ?=(X, X), \+ ?=(X, a))).
all(T-E, (T = f(X, _, X), numbervars(T, 3, E)), [f('$VAR'(3), '$VAR'(4), '$VAR'(3))-5]).
yes((term_hash(f(a, 1.5), H), term_hash(f(a, 1.5), H), integer(H), term_hash(f(_), V), var(V))).
all(X-Y-L, unifiable(f(X, Y), f(1, 2), L), [A-B-[B=2, A=1]]).
all(Y-L, term_singletons(f(X, Y, X), L), [A-[A]]).
all(S, sub_term(S, f(a, g(b))), [f(a, g(b)), a, g(b), b]).
all(N-As, compound_name_arguments(f(a), N, As), [f-[a]]).
raises(must_be(positive_integer, 0), type_error(positive_integer, 0)).
raises(must_be(list, [a|_]), instantiation_error).
raises(must_be(list(atom), [a, 1]), type_error(atom, 1)).
raises(must_be(oneof([a]), b), type_error(oneof([a]), b)).

% Assignment, global variables and records
all(T, (T = f(a), ( setarg(1, T, b) ; true )), [f(b), f(a)]).
all(T, (T = f(a), ( nb_setarg(1, T, g(1.5, [x])), fail ; numlist(1, 50, _) )), [f(g(1.5, [x]))]).
all(L, (T = f([]), forall(between(1, 4, N), (arg(1, T, Old), nb_setarg(1, T, [N|Old]), garbage_collect)), arg(1, T, L)), [[4, 3, 2, 1]]).
all(V, (nb_setval(v, f(1)), ( b_setval(v, 2) ; true ), b_getval(v, V)), [2, f(1)]).
all(V, (b_setval(w, 1), ( nb_setval(w, 2), fail ; nb_getval(w, V) )), [2]).
all(N, (numlist(1, 99, L), nb_setval(big, L), ( nb_setval(big, [0|L]), fail ; nb_getval(big, M), length(M, N) )), [100]).
raises((nb_setval(gone, 1), nb_delete(gone), nb_getval(gone, _)), existence_error(variable, gone)).
all(A-B, (flag(count, A, A + 5), flag(count, B, B)), [0-5]).
all(A-B, (gensym(node, A), gensym(node, B)), [node1-node2]).
all(X, (recordz(k, 1), recorda(k, 2), recordz(k, 3, R), recordz(other, 4), erase(R), recorded(k, X)), [2, 1]).
all(X, (recorda(g(1), x, R), recorded(g(_), _, R), instance(R, X)), [x]).

% Reflection, limits and chance
yes((predicate_property(age(_, _), number_of_clauses(3)), \+ predicate_property(age(_, _), dynamic))).
yes((predicate_property(atom(_), built_in), \+ predicate_property(age(_, _), built_in), \+ predicate_property(nowhere, _))).
all(H, current_predicate(age, H), [age(_, _)]).
yes(catch(call_with_time_limit(0.01, (repeat, fail)), time_limit_exceeded, true)).
all(R, call_with_inference_limit((repeat, fail), 1000, R), [inference_limit_exceeded]).
yes((statistics(runtime, [T, _]), integer(T), statistics(cputime, C), float(C), get_time(Now), Now > 1.0e9)).
yes((set_random(seed(7)), random_between(1, 1000000, A), set_random(seed(7)), random_between(1, 1000000, A))).
yes((numlist(1, 30, L), random_permutation(L, P), P \== L, msort(P, L), random_member(X, L), memberchk(X, L))).
yes((randseq(5, 5, S), msort(S, [1, 2, 3, 4, 5]))).

% Options, heaps and graphs
all(A-B, (option(depth(A), [width(1), depth(2)]), option(height(B), [width = 1], 9)), [2-9]).
all(A-R, select_option(depth(A), [width(1), depth = 2], R), [2-[width(1)]]).
no(option(depth(3), [depth(2)], 3)).
all(P-K-N, (list_to_heap([2-b, 3-c], H0), add_to_heap(H0, 1, a, H1), get_from_heap(H1, P, K, H2), heap_size(H2, N)), [1-a-2]).
all(G, vertices_edges_to_ugraph([z], [a-b, b-c, a-c], G), [[a-[b, c], b-[c], c-[], z-[]]]).
all(L, top_sort([a-[], b-[a], c-[b]], L), [[c, b, a]]).
no(top_sort([a-[b], b-[a]], _)).
all(L, reachable(b, [a-[b], b-[c], c-[b]], L), [[b, c]]).
all(G, del_vertices([a-[b], b-[c], c-[b]], [c], G), [[a-[b], b-[]]]).
all(G, del_edges([a-[b], b-[a, b]], [b-a], G), [[a-[b], b-[b]]]).

% Old names, and the rest
all(A-S, (concat(a, 1, A), sumlist([1, 2], S)), [a1-3]).
all(L, (checklist(atomic, [a, 1]), sublist(atom, [a, 1], L)), [[a]]).
all(A, with_output_to(atom(A), writef('%w of %d\\n', [a, 2])), ['a of 2\n']).
all(T, mapsubterms([a, b]>>true, f(a, [g(a), c]), T), [f(b, [g(b), c])]).
yes((\+ debugging(chart), debug(chart), debugging(chart), nodebug(chart), \+ debugging(chart))).
