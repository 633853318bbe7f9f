:- module(lists,
          [ member/2, append/2, append/3, prefix/2, select/3, selectchk/3, select/4, selectchk/4, nextto/3,
            delete/3, nth0/3, nth1/3, nth0/4, nth1/4, last/2, same_length/2, proper_length/2, reverse/2,
            permutation/2, flatten/2, clumped/2, subseq/3, max_member/2, min_member/2, max_member/3,
            min_member/3, sum_list/2, max_list/2, min_list/2, numlist/3, is_set/1, list_to_set/2,
            intersection/3, union/3, subset/2, subtract/3
          ]).

% Relations over lists. Most hand the list to a helper as its first argument, one element ahead, so
% that the last answer leaves no choice.

:- meta_predicate(( max_member(2, ?, ?), min_member(2, ?, ?) )).

%! member(?X, ?List)
%  X is an element of List.
member(X, [First|Rest]) :- member_from(Rest, First, X).

member_from(_, X, X).
member_from([Next|Rest], _, X) :- member_from(Rest, Next, X).

%! append(?Front, ?Back, ?List)
%  List is Front followed by Back.
append([], Back, Back).
append([X|Front], Back, [X|List]) :- append(Front, Back, List).

%! append(+Lists, ?List)
%  List is all of Lists, one after another.
append(Lists, List) :- must_be(list, Lists), append_all(Lists, List).

append_all([], []).
append_all([Front|Lists], List) :- append(Front, Back, List), append_all(Lists, Back).

%! prefix(?Front, ?List)
%  List starts with Front.
prefix(Front, List) :- append(Front, _, List).

%! select(?X, ?List, ?Rest)
%  Rest is List without one occurrence of X.
select(X, [First|List], Rest) :- select_from(List, First, X, Rest).

select_from(List, X, X, List).
select_from([Next|List], Kept, X, [Kept|Rest]) :- select_from(List, Next, X, Rest).

%! selectchk(?X, +List, ?Rest)
%  Rest is List without the first element that unifies with X.
selectchk(X, List, Rest) :- select(X, List, Found), !, Rest = Found.

%! select(?X, ?Xs, ?Y, ?Ys)
%  Ys is Xs with one occurrence of X replaced by Y.
select(X, [X|Rest], Y, [Y|Rest]).
select(X, [Kept|Xs], Y, [Kept|Ys]) :- select(X, Xs, Y, Ys).

%! selectchk(?X, ?Xs, ?Y, ?Ys)
%  The first answer of select/4.
selectchk(X, Xs, Y, Ys) :- select(X, Xs, Y, Ys), !.

%! nextto(?X, ?Y, ?List)
%  Y comes right after X in List.
nextto(X, Y, [X, Y|_]).
nextto(X, Y, [_|List]) :- nextto(X, Y, List).

%! delete(+List, ?X, ?Rest)
%  Rest is List without the elements that unify with X. Binds neither.
delete([], _, []).
delete([First|List], X, Rest) :-
    ( First \= X -> Rest = [First|Others] ; Rest = Others ),
    delete(List, X, Others).

%! nth0(?Index, ?List, ?X)
%  X is the element of List at Index, counting from 0.
nth0(Index, List, X) :- nth(Index, 0, List, X).

%! nth1(?Index, ?List, ?X)
%  X is the element of List at Index, counting from 1.
nth1(Index, List, X) :- nth(Index, 1, List, X).

nth(Index, Base, List, X) :-
    (   var(Index)
    ->  List = [First|Rest], position(Rest, First, X, Base, Index)
    ;   offset(Index, Base, Offset), '$drop'(Offset, List, Rest), Rest = [X|_]
    ).

offset(Index, Base, Offset) :-
    ( integer(Index) -> Offset is Index - Base ; type_error(integer, Index) ).

position(_, X, X, Index, Index).
position([Next|Rest], _, X, Here, Index) :- There is Here + 1, position(Rest, Next, X, There, Index).

%! nth0(?Index, ?List, ?X, ?Rest)
%  Like nth0/3, and Rest is List without that element.
nth0(Index, List, X, Rest) :- nth(Index, 0, List, X, Rest).

%! nth1(?Index, ?List, ?X, ?Rest)
%  Like nth1/3, and Rest is List without that element.
nth1(Index, List, X, Rest) :- nth(Index, 1, List, X, Rest).

nth(Index, Base, List, X, Rest) :-
    (   var(Index)
    ->  take_any(List, X, Rest, Base, Index)
    ;   offset(Index, Base, Offset), must_be(nonneg, Offset), take_at(Offset, List, X, Rest)
    ).

take_any([X|Rest], X, Rest, Index, Index).
take_any([Kept|List], X, [Kept|Rest], Here, Index) :- There is Here + 1, take_any(List, X, Rest, There, Index).

take_at(Offset, [First|List], X, Rest) :-
    (   Offset =:= 0
    ->  X = First, Rest = List
    ;   Rest = [First|Others], Left is Offset - 1, take_at(Left, List, X, Others)
    ).

%! last(?List, ?X)
%  X is the last element of List.
last([First|Rest], X) :- last_from(Rest, First, X).

last_from([], X, X).
last_from([Next|Rest], _, X) :- last_from(Rest, Next, X).

%! same_length(?Xs, ?Ys)
%  The two lists are equally long.
same_length([], []).
same_length([_|Xs], [_|Ys]) :- same_length(Xs, Ys).

%! proper_length(?List, ?Length)
%  List ends in [] after this many elements. Fails for any other term.
proper_length(List, Length) :- '$skip_list'(List, Length, Tail), Tail == [].

%! reverse(?List, ?Reversed)
%  Reversed has the elements of List in the opposite order.
reverse(List, Reversed) :-
    ( var(Reversed) -> true ; same_length(List, Reversed) ),
    reverse_onto(List, [], Reversed).

reverse_onto([], Reversed, Reversed).
reverse_onto([X|List], Done, Reversed) :- reverse_onto(List, [X|Done], Reversed).

%! permutation(?Xs, ?Ys)
%  Ys has the elements of Xs in some order.
permutation(Xs, Ys) :- '$partial_list'(Xs), '$partial_list'(Ys), same_length(Xs, Ys), arrange(Ys, Xs).

arrange([], []).
arrange([Y|Ys], [X|Xs]) :- select_from(Xs, X, Y, Rest), arrange(Ys, Rest).

%! flatten(+Nested, ?List)
%  List holds the leaves of the nested lists, in order.
flatten(Nested, List) :- leaves(Nested, Leaves, []), List = Leaves.

leaves(Term, Leaves, Tail) :-
    (   var(Term) -> Leaves = [Term|Tail]
    ;   Term == [] -> Leaves = Tail
    ;   Term = [First|Rest] -> leaves(First, Leaves, Middle), leaves(Rest, Middle, Tail)
    ;   Leaves = [Term|Tail]
    ).

%! clumped(+List, ?Runs)
%  Runs has Item-Count for each run of identical elements.
clumped([], []).
clumped([X|List], [X-Count|Runs]) :- run(List, X, 1, Count, Rest), clumped(Rest, Runs).

run([Y|List], X, Seen, Count, Rest) :- X == Y, !, More is Seen + 1, run(List, X, More, Count, Rest).
run(Rest, _, Count, Count, Rest).

%! subseq(?List, ?Chosen, ?Others)
%  Each element of List goes to Chosen or to Others, in order.
subseq([], [], []).
subseq([X|List], Chosen, [X|Others]) :- subseq(List, Chosen, Others).
subseq([X|List], [X|Chosen], Others) :- subseq(List, Chosen, Others).

%! max_member(?Max, +List)
%  Max is the last element in the standard order. Fails for [].
max_member(Max, List) :- max_member(@=<, Max, List).

%! min_member(?Min, +List)
%  Min is the first element in the standard order. Fails for [].
min_member(Min, List) :- min_member(@=<, Min, List).

%! max_member(:AtMost, ?Max, +List)
%  Max is the greatest element, where call(AtMost, X, Y) says that X is at most Y.
max_member(AtMost, Max, [First|Rest]) :- greatest(Rest, AtMost, First, Max).

greatest([], _, Max, Max).
greatest([X|List], AtMost, Best, Max) :-
    ( call(AtMost, X, Best) -> greatest(List, AtMost, Best, Max) ; greatest(List, AtMost, X, Max) ).

%! min_member(:AtMost, ?Min, +List)
%  Min is the least element, where call(AtMost, X, Y) says that X is at most Y.
min_member(AtMost, Min, [First|Rest]) :- least(Rest, AtMost, First, Min).

least([], _, Min, Min).
least([X|List], AtMost, Best, Min) :-
    ( call(AtMost, Best, X) -> least(List, AtMost, Best, Min) ; least(List, AtMost, X, Min) ).

%! sum_list(+Numbers, ?Sum)
%  Sum is their total.
sum_list(Numbers, Sum) :- sum_from(Numbers, 0, Sum).

sum_from([], Sum, Sum).
sum_from([X|Numbers], Before, Sum) :- After is Before + X, sum_from(Numbers, After, Sum).

%! max_list(+Numbers, ?Max)
%  Max is the largest. Fails for [].
max_list([First|Numbers], Max) :- max_from(Numbers, First, Max).

max_from([], Max, Max).
max_from([X|Numbers], Before, Max) :- After is max(Before, X), max_from(Numbers, After, Max).

%! min_list(+Numbers, ?Min)
%  Min is the smallest. Fails for [].
min_list([First|Numbers], Min) :- min_from(Numbers, First, Min).

min_from([], Min, Min).
min_from([X|Numbers], Before, Min) :- After is min(Before, X), min_from(Numbers, After, Min).

%! numlist(+Low, +High, ?List)
%  List holds the integers from Low to High. Fails if High is less than Low.
numlist(Low, High, List) :-
    ( integer(Low), integer(High) -> true ; must_be(integer, Low), must_be(integer, High) ),
    Low =< High,
    Length is High - Low + 1,
    length(List, Length),
    count_from(List, Low).

count_from([], _).
count_from([N|List], N) :- Next is N + 1, count_from(List, Next).

%! is_set(?Term)
%  Term is a list with no two elements identical.
is_set(Term) :- proper_length(Term, Length), sort(Term, Set), length(Set, Length).

%! list_to_set(+List, ?Set)
%  Set keeps the first of each group of identical elements, in their order.
list_to_set(List, Set) :-
    must_be(list, List),
    numbered(List, 0, Numbered),
    sort(1, @<, Numbered, Firsts),
    sort(2, @<, Firsts, InOrder),
    pairs_keys(InOrder, Set).

numbered([], _, []).
numbered([X|List], N, [X-N|Numbered]) :- Next is N + 1, numbered(List, Next, Numbered).

%! intersection(+Xs, +Ys, ?Both)
%  Both holds the elements of Xs that unify with one of Ys.
intersection([], _, []).
intersection([X|Xs], Ys, Both) :-
    ( memberchk(X, Ys) -> Both = [X|Rest] ; Both = Rest ),
    intersection(Xs, Ys, Rest).

%! union(+Xs, +Ys, ?Either)
%  Either holds the elements of Xs that unify with none of Ys, and then Ys.
union(Xs, Ys, Either) :- without(Xs, Ys, Either, Ys).

%! subtract(+Xs, +Ys, ?Rest)
%  Rest holds the elements of Xs that unify with none of Ys.
subtract(Xs, Ys, Rest) :- without(Xs, Ys, Rest, []).

without([], _, Tail, Tail).
without([X|Xs], Ys, Kept, Tail) :-
    ( memberchk(X, Ys) -> Kept = Rest ; Kept = [X|Rest] ),
    without(Xs, Ys, Rest, Tail).

%! subset(+Xs, +Ys)
%  Each element of Xs unifies with one of Ys.
subset([], _).
subset([X|Xs], Ys) :- memberchk(X, Ys), subset(Xs, Ys).
