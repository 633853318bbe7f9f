% Random calls to the libraries, for comparing with another system. Where the order of terms matters they
% are ground, and integers are the only numbers.

write_call(Seed) :-
    seed(Seed),
    findall(Shape, shape(Shape), Shapes),
    pick(Shapes, Shape),
    Shape =.. [Name|Kinds],
    maplist(value, Kinds, Args),
    Goal =.. [Name|Args],
    show(Goal),
    forall(limit(12, catch((Goal, Outcome = Goal), error(Formal, _), functor(Formal, Outcome, _))), show(Outcome)).

shape(Shape) :-
    member(Shape,
      [ term = term, term == term, term =@= term, ?=(term, term), subsumes_term(term, term),
        unify_with_occurs_check(term, term), compare(out, ground, ground), copy_term(term, out), term_variables(term, out),
        numbervars(term, int, out), term_singletons(term, out), ground(term), sub_term(out, term),
        sort(list, out), msort(list, out), keysort(pairs, out), sort(=(1), order, pairs, out), sort(=(0), order, list, out),
        predsort(=(compare), list, out), list_to_set(list, out), is_set(list), length(open, maybe(small)),
        memberchk(term, open), member(term, open), append(maybe(list), maybe(list), list), append(lists, out),
        nth0(maybe(int), open, maybe(term)), nth1(maybe(int), open, maybe(term)), nth1(maybe(small), list, out, out),
        last(list, out), reverse(list, out), permutation(list, out), flatten(term, out), select(term, list, out),
        selectchk(term, list, out), select(term, list, term, out), delete(list, term, out), subtract(list, list, out),
        union(list, list, out), intersection(list, list, out), subset(list, list), clumped(list, out), nextto(out, out, list),
        max_member(out, list), min_member(out, list), sum_list(ints, out), max_list(ints, out), min_list(ints, out),
        numlist(int, int, out), between(int, int, maybe(int)), succ(maybe(int), maybe(int)), plus(maybe(int), maybe(int), int),
        include(=(atomic), list, out), exclude(=(integer), list, out), partition(=(compound), list, out, out),
        foldl(=(plus), ints, int, out), scanl(=(plus), ints, int, out), maplist(=(succ), ints, out),
        pairs_keys_values(pairs, out, out), transpose_pairs(pairs, out), group_pairs_by_key(pairs, out),
        ord_union(set, set, out), ord_union(set, set, out, out), ord_intersection(set, set, out), ord_subtract(set, set, out),
        ord_symdiff(set, set, out), ord_subset(set, set), ord_disjoint(set, set), ord_memberchk(ground, set),
        ord_add_element(set, ground, out), ord_del_element(set, ground, out), edited(pairs, list, out),
        atom_length(text, out), atom_chars(text, out), atom_codes(text, out), upcase_atom(text, out),
        atom_concat(maybe(text), maybe(text), text), atom_concat(text, text, out), atom_number(numeral, out),
        sub_atom(text, maybe(small), maybe(small), maybe(small), out), sub_atom(text, maybe(small), out, out, separator),
        atomic_list_concat(out, separator, text), atomic_list_concat(ints, separator, out), parts(text, separator, separator, out),
        grouped(=(bagof), pairs, out, out), grouped(=(setof), pairs, out, out), grouped(=(findall), pairs, out, out),
        aggregated(operation, ints, out), chunks(small, list, out), ordered(pairs, out), evaluated(expression, out),
        stored(list, term, out), closure(edges, out), by_priority(pairs, out)
      ]).

value(=(Term), Term).
value(out, _).
value(maybe(Kind), Term) :- ( below(2, 0) -> true ; value(Kind, Term) ).
value(small, N) :- below(4, N).
value(int, N) :- below(9, M), N is M - 2.
value(ground, Term) :- tree(2, [a], Term).
value(term, Term) :- tree(3, [_, _, _], Term).
value(list, List) :- some(9, value(ground), List).
value(lists, Lists) :- some(3, value(ints), Lists).
value(ints, List) :- some(5, value(int), List).
value(set, Set) :- value(list, List), sort(List, Set).
value(open, List) :- value(list, Front), pick([[], [], _], Tail), append(Front, Tail, List).
value(pair, Key-Value) :- value(ground, Key), value(int, Value).
value(pairs, Pairs) :- some(14, value(pair), Pairs).
value(edge, From-To) :- value(int, From), value(int, To).
value(edges, Edges) :- some(8, value(edge), Edges).
value(order, Order) :- pick([@<, @=<, @>, @>=], Order).
value(text, Atom) :- some(7, pick([a, a, b, ' ', ',', é, あ, '𩸽']), Chars), atom_chars(Atom, Chars).
value(separator, Atom) :- pick([a, ' ', ',', ', ', あ, aa], Atom).
value(numeral, Atom) :- some(4, pick(['0', '1', '7', '7', '.', -, +, x]), Chars), atom_chars(Atom, Chars).
value(operation, X^Operation) :- pick([count, sum(X), max(X), min(X * X), min(X, X), bag(X), set(X), r(count, max(X))], Operation).
value(expression, Expression) :- expression(3, Expression).

tree(Depth, Leaves, Term) :-
    (   ( Depth =:= 0 ; below(2, 0) )
    ->  append(Leaves, [a, b, abcdefghi, abcdefghj, あ, 0, 1, -1, 100000000000000000000], All), pick(All, Term)
    ;   pick([f(_), f(_, _), g(_), _-_, [_], [_, _]], Term), term_variables(Term, Holes),
        Less is Depth - 1, maplist(tree(Less, Leaves), Holes)
    ).

expression(Depth, Expression) :-
    (   ( Depth =:= 0 ; below(4, 0) )
    ->  pick([0, 1, -1, 2, -3, 7, 1152921504606846975, -1152921504606846976, 9223372036854775807, -9223372036854775808], Expression)
    ;   pick([ _ + _, _ - _, _ * _, _ // _, _ mod _, _ rem _, _ div _, - _, abs(_), sign(_), min(_, _), max(_, _), gcd(_, _),
               _ /\ _, _ \/ _, xor(_, _), \ _, _ >> 3, _ << 62, _ ^ 3 ], Expression),
        term_variables(Expression, Holes), Less is Depth - 1, maplist(expression(Less), Holes)
    ).

evaluated(Expression, Value) :- Value is Expression.

edited(Pairs, Keys, Left) :- empty_assoc(None), foldl(put, Pairs, None, Full), foldl(drop, Keys, Full, Rest), assoc_to_list(Rest, Left).

put(Key-Value, Before, After) :- put_assoc(Key, Before, Value, After).

drop(Key, Before, After) :- ( del_assoc(Key, Before, _, After) -> true ; After = Before ).

parts(Text, Separators, Padding, Atoms) :- split_string(Text, Separators, Padding, Strings), maplist(atom_string, Atoms, Strings).

grouped(How, Pairs, Key, Values) :- call(How, Value, member(Key-Value, Pairs), Values).

% With no answers, SWI-Prolog's least value of an expression is the expression itself.
aggregated(X^Operation, List, Result) :- aggregate_all(Operation, member(X, List), Result), ground(Result).

% SWI-Prolog adds an empty chunk when the goal has left a choice point.
chunks(Size, List, Chunk) :- findnsols(Size, X, distinct(member(X, List)), Chunk), Chunk \== [].

ordered(Pairs, Key-Value) :- order_by([desc(Value), asc(Key)], member(Key-Value, Pairs)).

:- dynamic(item/1).

stored(List, Pattern, Left) :-
    retractall(item(_)),
    forall(member(X, List), ( below(2, 0) -> asserta(item(X)) ; assertz(item(X)) )),
    forall(item(X), ( retract(item(Pattern)) -> assertz(item(f(X))) ; true )),
    findall(X, item(X), Left).

closure(Edges, Graph-Closure-Order) :-
    vertices_edges_to_ugraph([], Edges, Reversed),
    transpose_ugraph(Reversed, Graph),
    transitive_closure(Graph, Closure),
    ( top_sort(Graph, Sorted) -> msort(Sorted, Order) ; Order = cyclic ).

by_priority(Pairs, Priorities) :- list_to_heap(Pairs, Heap), heap_to_list(Heap, Sorted), pairs_keys(Sorted, Priorities).
