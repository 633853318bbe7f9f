:- module(context_lookup, []).

% Finding the earlier pair that a new one agrees with (Ikegaya et al., sections 2.2 and 3.1).
%
% A context is a list of said(Text, Pairs), the latest first, that goes back to the last sentence with
% a topic. The places to look in are Place-Pairs, in the order of lookup.

:- use_module(library(context_domain), [concept_sense/2, in_line/2, is_a/2, takes/2]).
:- use_module(library(context_meaning), [fill/5]).

% The paper's relations I to III, and none for IV.
relation(Attribute1, Value1, Attribute2, Value2, Relation) :-
    (   Attribute1 == Attribute2
    ->  ( compatible(Value1, Value2) -> Relation = same ; Relation = none )
    ;   in_line(Attribute1, Attribute2), compatible(Value1, Value2)
    ->  Relation = hierarchy
    ;   ( governs(Attribute1, Attribute2) ; governs(Attribute2, Attribute1) )
    ->  Relation = governs
    ;   Relation = none
    ).

governs(Main, Sub) :-
    user:governs(Above, Below),
    is_a(Sub, Below), is_a(Main, Above).

compatible(Value1, Value2) :-
    (   ( Value1 == Value2 ; Value1 == nil ; Value2 == nil )
    ->  true
    ;   range(Value1, Unit1, Low1, High1)
    ->  (   range(Value2, Unit2, Low2, High2)
        ->  Unit1 == Unit2, Low1 =< High2, Low2 =< High1
        ;   is_a(Unit1, Value2)
        )
    ;   range(Value2, Unit2, _, _)
    ->  is_a(Unit2, Value1)
    ;   in_line(Value1, Value2)
    ).

range(quantity(Number, Unit), Unit, Number, Number).
range(at_most(quantity(Number, Unit)), Unit, 0, Number).
range(at_least(quantity(Number, Unit)), Unit, Number, 1.0e300).

quantity_unit(Value, Unit) :- range(Value, Unit, _, _).

% What agreement is worth, in the units of the parser's log-probabilities. A mention is an unrelated pair
% with the same value, which is enough to choose between a word's senses.
worth(same, 7).
worth(hierarchy, 6).
worth(governs, 5).
worth(mention, 0.5).

% How much more it is worth if both pairs are about the same thing.
worth_of_holder(same, 12).
worth_of_holder(hierarchy, 12).
worth_of_holder(governs, 1).
worth_of_holder(mention, 0).

% The most that a pair gains from the places, and the agreement(Pair, Relation, Earlier, Place) that gives
% it, or none. Each place counts a little less than the one before. Once a place has spoken of the pair's
% value, the rest count much less, so that the order of lookup decides between rival attachments.
support(Pair, Places, Gain, Agreement) :-
    support(Places, Pair, 1, 0-none, Gain-Agreement).

support([], _, _, Best, Best).
support([Place-Pairs|Places], Pair, Weight, Best0, Best) :-
    foldl(agree(Pair, Place, Weight), Pairs, Best0, Best1),
    Pair = pair(_, _, Value),
    ( Value \== nil, speaks_of(Place, Pairs, Value) -> Less is Weight * 0.2 ; Less is Weight * 0.98 ),
    support(Places, Pair, Less, Best1, Best).

speaks_of(repeated(Values), _, Value) :- !, memberchk(Value, Values).
speaks_of(Place, Pairs, Value) :- Place \== modifier, memberchk(pair(_, _, Value), Pairs).

agree(Pair, Place, Weight, Earlier, Gain0-Agreement0, Best) :-
    Pair = pair(Holder, Attribute, Value),
    Earlier = pair(EarlierHolder, EarlierAttribute, EarlierValue),
    (   % A pair that a clause hands to its noun is no evidence for itself.
        \+ ( Place == modifier, Value == EarlierValue ),
        relation(Attribute, Value, EarlierAttribute, EarlierValue, Found),
        ( Found == none, Value == EarlierValue, Value \== nil -> Relation = mention ; Relation = Found ),
        worth(Relation, Worth),
        ( Holder \== nil, in_line(Holder, EarlierHolder) -> worth_of_holder(Relation, More) ; More = 0 ),
        Gain is Weight * (Worth + More),
        Gain > Gain0
    ->  Best = Gain-agreement(Pair, Relation, Earlier, Place)
    ;   Best = Gain0-Agreement0
    ).

context_places(Context, Places) :-
    must_be(list, Context),
    maplist(context_place, Context, Places).

context_place(Said, sentence(Text)-Pairs) :-
    (   nonvar(Said), Said = said(Text, Pairs), ground(Pairs), is_list(Pairs)
    ->  true
    ;   type_error(context, Said)
    ).

% The most sentences that a context holds when no topic closes it.
window(16).

% The context after a sentence. A pair is kept only where it was last said.
advance(Context0, Text, Pairs, HasTopic, Context) :-
    (   HasTopic == true
    ->  Earlier = []
    ;   convlist(without(Pairs), Context0, Earlier)
    ),
    ( Pairs == [] -> All = Earlier ; All = [said(Text, Pairs)|Earlier] ),
    window(Size),
    first(Size, All, Context).

without(Pairs, said(Text, Old), said(Text, Kept)) :-
    subtract(Old, Pairs, Kept),
    Kept \== [].

first(Count, List, First) :-
    (   Count > 0, List = [Item|Items]
    ->  First = [Item|Rest], Less is Count - 1, first(Less, Items, Rest)
    ;   First = []
    ).

% The pair that an elliptical sentence completes: 3日間です answers a question that left the period nil, and
% 料金は7000円です is about the latest thing that has a price.
completion(m(Class, _, Claims, Pairs0), Places, Pairs, agreement(Pair, Relation, Earlier, Place)) :-
    (   select(pair(nil, Name, Value), Pairs0, Others)
    ->  member(Place-Said, Places), member(Earlier, Said),
        mentions(Earlier, Concept),
        concept_sense(Concept, sense(_, _, Slots)),
        member(slot(Concept, Attribute, _, _), Slots),
        in_line(Attribute, Name),
        Pair = pair(Concept, Attribute, Value), Relation = holder
    ;   memberchk(Class, [noun, copula]), Claims = [claim(any, Sense)], Others = Pairs0,
        member(Place-Said, Places), member(Earlier, Said),
        Earlier = pair(Holder, Attribute, nil),
        answers(Sense, Holder, Attribute, Pair), Relation = same
    ), !,
    Pairs = [Pair|Others].

mentions(pair(Holder, _, Value), Concept) :-
    ( Concept = Value ; Concept = Holder ),
    atom(Concept), Concept \== nil.

answers(Sense, Holder, Attribute, Pair) :-
    (   Holder == nil
    ->  takes(Attribute, Sense), Sense = sense(Value, _, _), Pair = pair(nil, Attribute, Value)
    ;   concept_sense(Holder, HolderSense), fill(HolderSense, [], claim(Attribute, Sense), Pair, _)
    ).
