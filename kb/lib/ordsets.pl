:- module(ordsets,
          [ is_ordset/1, list_to_ord_set/2, ord_empty/1, ord_memberchk/2, ord_add_element/3, ord_insert/3,
            ord_del_element/3, ord_selectchk/3, ord_union/2, ord_union/3, ord_union/4, ord_intersection/2,
            ord_intersection/3, ord_intersection/4, ord_intersect/2, ord_intersect/3, ord_disjoint/2,
            ord_subtract/3, ord_symdiff/3, ord_subset/2, ord_seteq/2
          ]).

% Sets as lists in the standard order with no duplicates, as sort/2 makes them.

%! is_ordset(?Term)
%  Term is an ordered set.
is_ordset(Term) :- is_list(Term), sort(Term, Set), Set == Term.

%! list_to_ord_set(+List, ?Set)
%  Set has the elements of List.
list_to_ord_set(List, Set) :- sort(List, Set).

%! ord_empty(?Set)
%  Set has no elements.
ord_empty([]).

%! ord_seteq(+Xs, +Ys)
%  The sets have the same elements.
ord_seteq(Xs, Ys) :- Xs == Ys.

%! ord_memberchk(?X, +Set)
%  An element of Set is identical to X.
ord_memberchk(X, [Y|Set]) :- ( X == Y -> true ; X @> Y, ord_memberchk(X, Set) ).

%! ord_add_element(+Set, ?X, ?Larger)
%  Larger is Set with X.
ord_add_element(Set, X, Larger) :- union_from(Set, X, [], Larger).

%! ord_insert(+Set, ?X, ?Larger)
%  The old name of ord_add_element/3.
ord_insert(Set, X, Larger) :- union_from(Set, X, [], Larger).

%! ord_del_element(+Set, ?X, ?Smaller)
%  Smaller is Set without X, if it had X.
ord_del_element(Set, X, Smaller) :- ord_subtract(Set, [X], Smaller).

%! ord_selectchk(?X, ?Set, ?Rest)
%  Set has X, and Rest is Set without it.
ord_selectchk(X, Set, Rest) :-
    (   is_list(Set) -> ord_memberchk(X, Set), ord_del_element(Set, X, Rest)
    ;   \+ ord_memberchk(X, Rest), ord_add_element(Rest, X, Set)
    ).

%! ord_union(+Sets, ?Union)
%  Union has the elements of all the sets.
ord_union(Sets, Union) :- append(Sets, All), sort(All, Union).

%! ord_union(+Xs, +Ys, ?Union)
%  Union has the elements of either set.
ord_union([], Ys, Ys).
ord_union([X|Xs], Ys, Union) :- union_from(Ys, X, Xs, Union).

union_from([], X, Xs, [X|Xs]).
union_from([Y|Ys], X, Xs, [Least|Union]) :-
    compare(Order, X, Y),
    (   Order == (<) -> Least = X, union_from(Xs, Y, Ys, Union)
    ;   Order == (>) -> Least = Y, union_from(Ys, X, Xs, Union)
    ;   Least = X, ord_union(Xs, Ys, Union)
    ).

%! ord_union(+Xs, +Ys, ?Union, ?New)
%  Like ord_union/3, and New has the elements of Ys that Xs lacks.
ord_union(Xs, Ys, Union, New) :- ord_union(Xs, Ys, Union), ord_subtract(Ys, Xs, New).

%! ord_intersection(+Sets, ?Common)
%  Common has the elements that are in all the sets, and none if there are no sets.
ord_intersection([], []).
ord_intersection([Set|Sets], Common) :- foldl(ord_intersection, Sets, Set, Common).

%! ord_intersection(+Xs, +Ys, ?Common)
%  Common has the elements of both sets.
ord_intersection(Xs, Ys, Common) :- divide(Xs, Ys, Common, _).

%! ord_intersection(+Xs, +Ys, ?Common, ?Others)
%  Like ord_intersection/3, and Others has the rest of Ys.
ord_intersection(Xs, Ys, Common, Others) :- divide(Ys, Xs, Common, Others).

%! ord_intersect(+Xs, +Ys, ?Common)
%  The old name of ord_intersection/3.
ord_intersect(Xs, Ys, Common) :- divide(Xs, Ys, Common, _).

%! ord_subtract(+Xs, +Ys, ?Rest)
%  Rest has the elements of Xs that Ys lacks.
ord_subtract(Xs, Ys, Rest) :- divide(Xs, Ys, _, Rest).

% Divides the first set by whether the second has each element.
divide([], _, [], []).
divide([X|Xs], Ys, In, Out) :- divide_from(Ys, X, Xs, In, Out).

divide_from([], X, Xs, [], [X|Xs]).
divide_from([Y|Ys], X, Xs, In, Out) :-
    compare(Order, X, Y),
    (   Order == (>) -> divide_from(Ys, X, Xs, In, Out)
    ;   Order == (<) -> Out = [X|Rest], divide(Xs, [Y|Ys], In, Rest)
    ;   In = [X|Rest], divide(Xs, Ys, Rest, Out)
    ).

%! ord_symdiff(+Xs, +Ys, ?Difference)
%  Difference has the elements of just one of the sets.
ord_symdiff(Xs, Ys, Difference) :-
    ord_subtract(Xs, Ys, Left),
    ord_subtract(Ys, Xs, Right),
    ord_union(Left, Right, Difference).

%! ord_intersect(+Xs, +Ys)
%  The sets have an element in common.
ord_intersect(Xs, Ys) :- \+ ord_disjoint(Xs, Ys).

%! ord_disjoint(+Xs, +Ys)
%  The sets have no element in common.
ord_disjoint(Xs, Ys) :- divide(Xs, Ys, [], _).

%! ord_subset(+Xs, +Ys)
%  Ys has every element of Xs.
ord_subset(Xs, Ys) :- divide(Xs, Ys, _, []).
