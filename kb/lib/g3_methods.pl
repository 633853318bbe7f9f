:- module(g3_methods, [nearest/2, farthest/2, one_head/2, no_crossing/2, best_fit/3]).

% Ready methods for G3 rule sets. A candidate of several parts is a link from its first part, the
% dependent, to its last, the head. Candidates of one part are no links, and are always kept.

:- meta_predicate best_fit(3, +, -).

%! nearest(+Candidates, -Chosen)
%  A G3 method: each dependent keeps its link to the nearest head.
nearest(Candidates, Chosen) :-
    by_dependent(Candidates, Groups, Chosen, Links),
    maplist(nearest_of, Groups, Links).

nearest_of(_-[_-Candidate|_], Candidate).

%! farthest(+Candidates, -Chosen)
%  A G3 method: each dependent keeps its link to the farthest head.
farthest(Candidates, Chosen) :-
    by_dependent(Candidates, Groups, Chosen, Links),
    maplist(farthest_of, Groups, Links).

farthest_of(_-Heads, Candidate) :-
    last(Heads, Head-_),
    memberchk(Head-Candidate, Heads).

%! one_head(+Candidates, -Chosen)
%  A G3 method: each dependent keeps one link. Gives every such choice, the nearest heads first.
one_head(Candidates, Chosen) :-
    by_dependent(Candidates, Groups, Chosen, Links),
    maplist(one_of, Groups, Links).

one_of(_-Heads, Candidate) :- member(_-Candidate, Heads).

%! no_crossing(+Candidates, -Chosen)
%  A G3 method: gives each set of links that do not cross and to which no other could be added, once.
%  The first favours short links.
no_crossing(Candidates, Chosen) :-
    links(Candidates, Links, Chosen, Kept),
    map_list_to_pairs(link_length, Links, Keyed),
    keysort(Keyed, Sorted),
    pairs_values(Sorted, ShortestFirst),
    uncrossed(ShortestFirst, [], Uncrossed),
    keysort(Uncrossed, InOrder),
    pairs_values(InOrder, Kept).

link_length(((_-End)-(Start-_))-_, Length) :- Length is Start - End.

% Owed are the links left out by choice, each of which some link still to be kept must cross.
uncrossed([], [], []).
uncrossed([Link|Links], Owed, Kept) :-
    clear_of(Links, Link, Clear, Crossed),
    (   Crossed \== true
    ->  keep(Link, Clear, Owed, Kept)
    ;   keep(Link, Clear, Owed, Kept)
    ;   payable(Owed, Links),
        uncrossed(Links, [Link|Owed], Kept)
    ).

keep(Link, Clear, Owed0, [Link|Kept]) :-
    clear_of(Owed0, Link, Owed, _),
    payable(Owed, Clear),
    uncrossed(Clear, Owed, Kept).

payable(Owed, Links) :-
    \+ ( member(Debt, Owed), \+ ( member(Link, Links), cross(Debt, Link) ) ).

% Clear are the links that do not cross Link. Crossed is true if there were others.
clear_of([], _, [], _).
clear_of([Other|Others], Link, Clear, Crossed) :-
    ( cross(Link, Other) -> Crossed = true, Clear = Rest ; Clear = [Other|Rest] ),
    clear_of(Others, Link, Rest, Crossed).

cross(A-_, B-_) :- ( interleaved(A, B) -> true ; interleaved(B, A) ).

% Ends that overlap, like a verb and its phrase, are one place, at which links meet and do not cross.
interleaved((_-End1)-(Start3-End3), (Start2-End2)-(Start4-_)) :-
    End1 =< Start2, End2 =< Start3, End3 =< Start4.

%! best_fit(:Score, +Candidates, -Chosen)
%  A G3 method that makes a tree. From the end of the sentence, each dependent keeps, of its links that
%  cross none kept so far, the one for which call(Score, Candidate, Passed, Value) gives the greatest
%  Value: the nearest, among equals. Passed counts the nearer links of the same class that it could have
%  kept. A link for which Score fails is dropped.
best_fit(Score, Candidates, Chosen) :-
    by_dependent(Candidates, Groups, Chosen, Links),
    reverse(Groups, Backwards),
    foldl(fit(Score), Backwards, [], Kept),
    pairs_values(Kept, Links).

fit(Score, Dependent-Heads, Kept0, Kept) :-
    Dependent = _-End,
    best_head(Heads, Score, Kept0, End, 0, [], none, Best),
    ( Best = best(_, Head, Candidate) -> Kept = [(Dependent-Head)-Candidate|Kept0] ; Kept = Kept0 ).

% Reach is the farthest head of the kept links that start between the dependent and this head.
best_head([], _, _, _, _, _, Best, Best).
best_head([Head-Candidate|Heads], Score, Kept0, After, Reach0, Counts0, Best0, Best) :-
    Head = Start-End,
    reach(Kept0, After, Start, Reach0, Reach, Kept),
    (   End > Reach,
        Candidate::class(Class),
        count(Counts0, Class, Passed, Counts),
        call(Score, Candidate, Passed, Value)
    ->  (   Best0 = best(Value0, _, _), Value0 >= Value
        ->  Best1 = Best0
        ;   Best1 = best(Value, Head, Candidate)
        ),
        best_head(Heads, Score, Kept, After, Reach, Counts, Best1, Best)
    ;   best_head(Heads, Score, Kept, After, Reach, Counts0, Best0, Best)
    ).

count([], Class, 0, [Class-1]).
count([Other-Count|Counts0], Class, Before, [Other-After|Counts]) :-
    (   Other == Class
    ->  Before = Count, After is Count + 1, Counts = Counts0
    ;   After = Count, count(Counts0, Class, Before, Counts)
    ).

reach(Links, After, Before, Reach0, Reach, Rest) :-
    (   Links = [((Start-End)-(Head-_))-_|Others],
        End =< Before
    ->  ( Start >= After, Head > Reach0 -> Reach1 = Head ; Reach1 = Reach0 ),
        reach(Others, After, Before, Reach1, Reach, Rest)
    ;   Reach = Reach0,
        Rest = Links
    ).

% Groups are DependentSpan-[HeadSpan-Candidate, ...], all from the left. Others ends in Tail.
by_dependent(Candidates, Groups, Others, Tail) :-
    links(Candidates, Links, Others, Tail),
    keysort(Links, Sorted),
    groups(Sorted, Groups).

groups([], []).
groups([(Dependent-Head)-Candidate|Links], [Dependent-[Head-Candidate|Heads]|Groups]) :-
    heads(Links, Dependent, Heads, Rest),
    groups(Rest, Groups).

heads(Links, Dependent, Heads, Rest) :-
    (   Links = [(Dependent-Head)-Candidate|Others]
    ->  Heads = [Head-Candidate|More],
        heads(Others, Dependent, More, Rest)
    ;   Heads = [],
        Rest = Links
    ).

% Links are (DependentSpan-HeadSpan)-Candidate.
links([], [], Tail, Tail).
links([Candidate|Candidates], Links, Others, Tail) :-
    Candidate::parts([Dependent|Parts]),
    (   last(Parts, Head)
    ->  Dependent::span(From, To),
        Head::span(HeadFrom, HeadTo),
        Links = [((From-To)-(HeadFrom-HeadTo))-Candidate|More],
        links(Candidates, More, Others, Tail)
    ;   Others = [Candidate|More],
        links(Candidates, Links, More, Tail)
    ).
