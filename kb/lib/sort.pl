:- module(sort, [predsort/3]).

% Sorting in an order of the user's.

:- meta_predicate(predsort(3, ?, ?)).

%! predsort(:Compare, +List, ?Sorted)
%  Sorts by call(Compare, Order, X, Y), which gives <, > or =. Of elements that are =, the first is kept.
predsort(Compare, List, Sorted) :-
    must_be(list, List),
    length(List, Length),
    ( Length =:= 0 -> Found = [] ; sort_front(Length, List, _, Compare, Found) ),
    !,
    Sorted = Found.

sort_front(Length, List, Rest, Compare, Sorted) :-
    (   Length =:= 1
    ->  List = [X|Rest], Sorted = [X]
    ;   Half is Length >> 1,
        Other is Length - Half,
        sort_front(Half, List, Middle, Compare, [X|Xs]),
        sort_front(Other, Middle, Rest, Compare, [Y|Ys]),
        merge(X, Xs, Y, Ys, Compare, Sorted)
    ).

merge(X, Xs, Y, Ys, Compare, Merged) :- call(Compare, Order, X, Y), take(Order, X, Xs, Y, Ys, Compare, Merged).

take(<, X, Xs, Y, Ys, Compare, [X|Merged]) :- next_left(Xs, Y, Ys, Compare, Merged).
take(>, X, Xs, Y, Ys, Compare, [Y|Merged]) :- next_right(Ys, X, Xs, Compare, Merged).
take(=, X, Xs, _, Ys, Compare, Merged) :- next_right(Ys, X, Xs, Compare, Merged).

next_left([], Y, Ys, _, [Y|Ys]).
next_left([X|Xs], Y, Ys, Compare, Merged) :- merge(X, Xs, Y, Ys, Compare, Merged).

next_right([], X, Xs, _, [X|Xs]).
next_right([Y|Ys], X, Xs, Compare, Merged) :- merge(X, Xs, Y, Ys, Compare, Merged).
