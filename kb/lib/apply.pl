:- module(apply,
          [ maplist/2, maplist/3, maplist/4, maplist/5, maplist/6, maplist/7, convlist/3, include/3,
            exclude/3, partition/4, partition/5, foldl/4, foldl/5, foldl/6, foldl/7, scanl/4, scanl/5, apply/2
          ]).

% Calling a goal on the elements of lists. Each helper has a list first, to index on it.

:- meta_predicate(( maplist(1, ?), maplist(2, ?, ?), maplist(3, ?, ?, ?), maplist(4, ?, ?, ?, ?),
                    maplist(5, ?, ?, ?, ?, ?), maplist(6, ?, ?, ?, ?, ?, ?), convlist(2, ?, ?),
                    include(1, ?, ?), exclude(1, ?, ?), partition(1, ?, ?, ?), partition(2, ?, ?, ?, ?),
                    foldl(3, ?, ?, ?), foldl(4, ?, ?, ?, ?), foldl(5, ?, ?, ?, ?, ?), foldl(6, ?, ?, ?, ?, ?, ?),
                    scanl(3, ?, ?, ?), scanl(4, ?, ?, ?, ?), apply(:, ?) )).

%! maplist(:Goal, ?As)
%  call(Goal, A) holds for each element.
maplist(Goal, As) :- map(As, Goal).

%! maplist(:Goal, ?As, ?Bs)
%  call(Goal, A, B) holds for the elements at each position.
maplist(Goal, As, Bs) :- map(As, Bs, Goal).

%! maplist(:Goal, ?As, ?Bs, ?Cs)
%  Like maplist/3, over three lists.
maplist(Goal, As, Bs, Cs) :- map(As, Bs, Cs, Goal).

%! maplist(:Goal, ?As, ?Bs, ?Cs, ?Ds)
%  Like maplist/3, over four lists.
maplist(Goal, As, Bs, Cs, Ds) :- map(As, Bs, Cs, Ds, Goal).

%! maplist(:Goal, ?As, ?Bs, ?Cs, ?Ds, ?Es)
%  Like maplist/3, over five lists.
maplist(Goal, As, Bs, Cs, Ds, Es) :- map(As, Bs, Cs, Ds, Es, Goal).

%! maplist(:Goal, ?As, ?Bs, ?Cs, ?Ds, ?Es, ?Fs)
%  Like maplist/3, over six lists.
maplist(Goal, As, Bs, Cs, Ds, Es, Fs) :- map(As, Bs, Cs, Ds, Es, Fs, Goal).

map([], _).
map([A|As], Goal) :- call(Goal, A), map(As, Goal).

map([], [], _).
map([A|As], [B|Bs], Goal) :- call(Goal, A, B), map(As, Bs, Goal).

map([], [], [], _).
map([A|As], [B|Bs], [C|Cs], Goal) :- call(Goal, A, B, C), map(As, Bs, Cs, Goal).

map([], [], [], [], _).
map([A|As], [B|Bs], [C|Cs], [D|Ds], Goal) :- call(Goal, A, B, C, D), map(As, Bs, Cs, Ds, Goal).

map([], [], [], [], [], _).
map([A|As], [B|Bs], [C|Cs], [D|Ds], [E|Es], Goal) :- call(Goal, A, B, C, D, E), map(As, Bs, Cs, Ds, Es, Goal).

map([], [], [], [], [], [], _).
map([A|As], [B|Bs], [C|Cs], [D|Ds], [E|Es], [F|Fs], Goal) :-
    call(Goal, A, B, C, D, E, F),
    map(As, Bs, Cs, Ds, Es, Fs, Goal).

%! convlist(:Goal, +As, ?Bs)
%  Like maplist/3, leaving out the elements for which Goal fails.
convlist(Goal, As, Bs) :- convert(As, Bs, Goal).

convert([], [], _).
convert([A|As], Bs, Goal) :- ( call(Goal, A, B) -> Bs = [B|Rest] ; Bs = Rest ), convert(As, Rest, Goal).

%! include(:Test, +List, ?Passed)
%  Passed holds the elements for which Test succeeds.
include(Test, List, Passed) :- split(List, Test, Passed, _).

%! exclude(:Test, +List, ?Failed)
%  Failed holds the elements for which Test fails.
exclude(Test, List, Failed) :- split(List, Test, _, Failed).

%! partition(:Test, +List, ?Passed, ?Failed)
%  include/3 and exclude/3 at once.
partition(Test, List, Passed, Failed) :- split(List, Test, Passed, Failed).

split([], _, [], []).
split([X|List], Test, Passed, Failed) :-
    (   call(Test, X)
    ->  Passed = [X|Rest], split(List, Test, Rest, Failed)
    ;   Failed = [X|Rest], split(List, Test, Passed, Rest)
    ).

%! partition(:Compare, +List, ?Less, ?Equal, ?Greater)
%  Divides List by whether call(Compare, X, Order) gives <, = or >.
partition(Compare, List, Less, Equal, Greater) :- divide(List, Compare, Less, Equal, Greater).

divide([], _, [], [], []).
divide([X|List], Compare, Less, Equal, Greater) :-
    call(Compare, X, Order),
    (   Order == (<) -> Less = [X|Rest], divide(List, Compare, Rest, Equal, Greater)
    ;   Order == (=) -> Equal = [X|Rest], divide(List, Compare, Less, Rest, Greater)
    ;   Order == (>) -> Greater = [X|Rest], divide(List, Compare, Less, Equal, Rest)
    ;   must_be(oneof([<, =, >]), Order)
    ).

%! foldl(:Goal, ?As, ?Start, ?End)
%  Passes a value along the list from the left, by call(Goal, A, Before, After).
foldl(Goal, As, Start, End) :- fold(As, Goal, Start, End).

%! foldl(:Goal, ?As, ?Bs, ?Start, ?End)
%  Like foldl/4, over two lists.
foldl(Goal, As, Bs, Start, End) :- fold(As, Bs, Goal, Start, End).

%! foldl(:Goal, ?As, ?Bs, ?Cs, ?Start, ?End)
%  Like foldl/4, over three lists.
foldl(Goal, As, Bs, Cs, Start, End) :- fold(As, Bs, Cs, Goal, Start, End).

%! foldl(:Goal, ?As, ?Bs, ?Cs, ?Ds, ?Start, ?End)
%  Like foldl/4, over four lists.
foldl(Goal, As, Bs, Cs, Ds, Start, End) :- fold(As, Bs, Cs, Ds, Goal, Start, End).

fold([], _, End, End).
fold([A|As], Goal, Before, End) :- call(Goal, A, Before, After), fold(As, Goal, After, End).

fold([], [], _, End, End).
fold([A|As], [B|Bs], Goal, Before, End) :- call(Goal, A, B, Before, After), fold(As, Bs, Goal, After, End).

fold([], [], [], _, End, End).
fold([A|As], [B|Bs], [C|Cs], Goal, Before, End) :-
    call(Goal, A, B, C, Before, After),
    fold(As, Bs, Cs, Goal, After, End).

fold([], [], [], [], _, End, End).
fold([A|As], [B|Bs], [C|Cs], [D|Ds], Goal, Before, End) :-
    call(Goal, A, B, C, D, Before, After),
    fold(As, Bs, Cs, Ds, Goal, After, End).

%! scanl(:Goal, ?As, ?Start, ?Values)
%  Like foldl/4, and Values lists Start and each value after it.
scanl(Goal, As, Start, [Start|Values]) :- scan(As, Goal, Start, Values).

%! scanl(:Goal, ?As, ?Bs, ?Start, ?Values)
%  Like scanl/4, over two lists.
scanl(Goal, As, Bs, Start, [Start|Values]) :- scan(As, Bs, Goal, Start, Values).

scan([], _, _, []).
scan([A|As], Goal, Before, [After|Values]) :- call(Goal, A, Before, After), scan(As, Goal, After, Values).

scan([], [], _, _, []).
scan([A|As], [B|Bs], Goal, Before, [After|Values]) :-
    call(Goal, A, B, Before, After),
    scan(As, Bs, Goal, After, Values).

%! apply(:Goal, +Arguments)
%  Calls Goal with these arguments added.
apply(Goal, Arguments) :- must_be(list, Arguments), Call =.. [call, Goal|Arguments], call(Call).
