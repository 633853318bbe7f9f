:- module(random,
          [ random/1, random/3, random_between/3, maybe/0, maybe/1, random_member/2, random_select/3,
            random_permutation/2, randseq/3, randset/3
          ]).

% Random choices. set_random/1 makes them repeatable.

%! random(?Float)
%  A float between 0 and 1.
random(Float) :- Float is random_float.

%! random(+Low, +High, ?N)
%  A number from Low up to but not including High: an integer if both are.
random(Low, High, N) :-
    (   integer(Low), integer(High) -> Low < High, N is Low + random(High - Low)
    ;   N is Low + (High - Low) * random_float
    ).

%! random_between(+Low, +High, ?N)
%  An integer from Low to High. Fails if there is none.
random_between(Low, High, N) :-
    ( integer(Low), integer(High) -> true ; must_be(integer, Low), must_be(integer, High) ),
    Low =< High,
    N is Low + random(High - Low + 1).

%! maybe
%  Succeeds half the time.
maybe :- maybe(0.5).

%! maybe(+Probability)
%  Succeeds with this probability.
maybe(Probability) :- random_float < Probability.

%! random_member(?X, +List)
%  X is one element of List. Fails for [].
random_member(X, List) :- position(List, Index), nth1(Index, List, X).

%! random_select(?X, +List, ?Rest)
%  X is one element of List, and Rest the others.
random_select(X, List, Rest) :- position(List, Index), nth1(Index, List, X, Rest).

position(List, Index) :- must_be(list, List), length(List, Length), random_between(1, Length, Index).

%! random_permutation(+List, ?Shuffled)
%  Shuffled has the elements of List, each order being equally likely.
random_permutation(List, Shuffled) :-
    must_be(list, List),
    keyed(List, Pairs),
    keysort(Pairs, Sorted),
    pairs_values(Sorted, Shuffled).

keyed([], []).
keyed([X|List], [Key-X|Pairs]) :- Key is random(1 << 59), keyed(List, Pairs).

%! randset(+Count, +Max, ?Set)
%  An ordered set of Count integers from 1 to Max.
randset(Count, Max, Set) :-
    must_be(nonneg, Count),
    must_be(nonneg, Max),
    Count =< Max,
    From is Max - Count + 1,
    empty_assoc(None),
    sample(From, Max, None, Chosen),
    assoc_to_keys(Chosen, Set).

% Floyd's algorithm (Bentley and Floyd 1987), whose time does not depend on Max.
sample(Top, Max, Before, Chosen) :-
    (   Top > Max
    ->  Chosen = Before
    ;   random_between(1, Top, Drawn),
        ( get_assoc(Drawn, Before, _) -> N = Top ; N = Drawn ),
        put_assoc(N, Before, true, After),
        Next is Top + 1,
        sample(Next, Max, After, Chosen)
    ).

%! randseq(+Count, +Max, ?List)
%  Like randset/3, in random order.
randseq(Count, Max, List) :- randset(Count, Max, Set), random_permutation(Set, List).
