:- module(spoken_meaning, []).

% What the spoken grammar asks of the domain and of the context.
%
% The cuts have the chart leave each question to the machine, since nothing in it is worth packing.
% A word's value is a concept, a quantity, not(Value), or which(Concept) for a question word, whose value
% in a pair is nil.

:- use_module(library(context_domain),
              [concept_sense/2, in_line/2, is_a/2, is_attribute/1, kinds/2, particles/2, takes/2]).
:- use_module(library(context_lookup), [context_places/2, first/3, mentions/2, quantity_unit/2, support/4]).
:- use_module(library(context_meaning), [fill/5, relate/6]).

% What it costs to assume that an argument is the speaker or the hearer, the thing mentioned last, or unknown.
recall(participant, 20).
recall(mentioned, 25).
recall(unknown, 90).

value_concept(Value, Concept, Referent) :-
    (   Value = which(Concept) -> Referent = nil
    ;   Value = not(Denied) -> value_concept(Denied, Concept, Own), Referent = not(Own)
    ;   quantity_unit(Value, Concept) -> Referent = Value
    ;   Concept = Value, Referent = Value
    ).

value_sense(Value, Sense) :-
    (   atom(Value)
    ->  concept_sense(Value, Sense)
    ;   value_concept(Value, Concept, Referent), kinds(Concept, Kinds), Sense = sense(Referent, Kinds, [])
    ).

% The selectional restriction. A question word may be vaguer than it, as 何 is.
selects(Restriction, Value, Referent) :-
    value_concept(Value, Concept, Referent),
    ( Referent == nil -> in_line(Concept, Restriction) ; is_a(Concept, Restriction) ).

% A slot of the event that a phrase with this marker can fill. A conjunct shares that of the phrase after it.
case_frame(Event, Filled, Value, Marker, Attribute, Restriction) :-
    slot(Event, Attribute, Restriction),
    (   Filled = [Attribute=_|_], memberchk(Marker, [conjunct(_), case(と)])
    ->  true
    ;   \+ memberchk(Attribute=_, Filled),
        % の is a subject only just before its verb. In 漱石の本読んだ it goes with the noun.
        ( Marker == case(の) -> Filled == [] ; true ),
        is_marked(Marker, Event, Value, Attribute)
    ).

slot(Event, Attribute, Restriction) :-
    kinds(Event, Kinds),
    member(Kind, Kinds),
    user:attribute(Kind, Attribute, Restriction).

is_marked(bare, _, _, _).
is_marked(gap, _, _, _).
is_marked(topic(_), _, _, _).
is_marked(case(Particle), Event, Value, Attribute) :-
    particles(Attribute, Particles),
    (   memberchk(Particle, Particles)
    ->  true
    ;   stands_in(Particle, Usual), memberchk(Usual, Particles),
        \+ ( slot(Event, Other, Restriction), particles(Other, Own), memberchk(Particle, Own),
             selects(Restriction, Value, _) )
    ).

% 駅へ行く, 漱石の書いた本, 本が読みたい
stands_in(へ, に).
stands_in(の, が).
stands_in(が, を).

% A concept that does not meet a restriction may stand for something that does and has it as an attribute.
metonym(Context, Value, Restriction, Concept, Attribute, Cost) :-
    atom(Value), kinds(Value, Kinds),
    \+ memberchk(Restriction, Kinds), !,
    member(Kind, Kinds),
    user:attribute(Holder, Attribute, Kind),
    ( is_a(Holder, Restriction) -> Concept = Holder ; is_a(Restriction, Holder), Concept = Restriction ),
    news(Context, pair(Concept, Attribute, Value), News),
    Cost is 20 + News.

% The pairs that a description gives its holder: the best of those that interpret/4 would consider.
describes(Holder, Wanted, Value, Pair) :-
    value_sense(Holder, HolderSense), value_sense(Value, Sense),
    findall(Penalty-Each, description(HolderSense, Wanted, Sense, Each, Penalty), Choices),
    keysort(Choices, Sorted),
    group_pairs_by_key(Sorted, [_-Best|_]), !,
    member(Pair, Best).

description(Holder, Wanted, Sense, Pair, Penalty) :-
    relate(Holder, [], [claim(any, Holder)], [claim(Wanted, Sense)], [Pair], Penalty).
% ホテルの料金
description(sense(Name, _, _), any, sense(_, _, Slots), pair(Holder, Attribute, nil), Penalty) :-
    atom(Name), is_attribute(Name),
    member(slot(Holder, Attribute, _, Penalty), Slots), in_line(Attribute, Name).

% A pair costs 30 if it is news, and nothing if it repeats the last sentence. Each of its two concepts
% that has been mentioned takes 5 off, which chooses between 橋 and 箸.
news(Context, Pair, Cost) :-
    context_places(Context, Places),
    support(Pair, Places, Gain, _), !,
    aggregate_all(count, ( mentions(Pair, Concept), once(mentioned(Context, Concept)) ), Known),
    Cost is max(0, round(30 - 1.6 * Gain - 5 * Known)).

% The Omission-Cost of each argument that a clause must have and did not say, and all the clause's pairs.
% It must have those marked が or を, and takes those marked に if the context has one.
left_out(Context, Ending, Event-Filled, Omissions, Pairs) :-
    findall(Attribute, ( slot(Event, Attribute, _), \+ memberchk(Attribute=_, Filled) ), Repeated),
    list_to_set(Repeated, Empty),
    convlist(omission(Context, Ending, Event-Filled), Empty, Omissions), !,
    findall(pair(Event, Attribute, Value),
            ( member(omitted(_, Attribute, Value)-_, Omissions) ; member(Attribute=Value, Filled) ),
            Pairs).

omission(Context, Ending, Event-Filled, Attribute, omitted(Event, Attribute, Value)-Cost) :-
    particles(Attribute, [Particle|_]),
    memberchk(Particle, [が, を, に]),
    (   candidate(Context, Ending, Particle, Attribute, Value, Source),
        \+ memberchk(_=Value, Filled),
        slot(Event, Attribute, Restriction), is_a(Value, Restriction)
    ->  true
    ;   Particle \== に, Value = nil, Source = unknown
    ),
    recall(Source, Cost).

% A subject carries over from the clause before, whose text is ''. Otherwise it is whatever the domain calls
% 私 or, in a request or a question, あなた.
candidate([said('', Pairs)|_], _, が, Attribute, Value, participant) :- member(pair(_, Attribute, Value), Pairs).
candidate(_, Ending, が, _, Value, participant) :-
    Ending \== subordinate,
    ( Ending == request -> user:sense(あなた, Value) ; user:sense(私, Value) ).
candidate(Context, Ending, Particle, _, Value, mentioned) :-
    \+ ( Ending == request, Particle == が ),
    mentioned(Context, Value).

% The things that the context speaks of, the latest first, other than those who speak.
mentioned(Context, Concept) :-
    member(said(_, Pairs), Context),
    reverse(Pairs, Latest), member(Pair, Latest),
    mentions(Pair, Concept),
    \+ user:sense(私, Concept), \+ user:sense(あなた, Concept).

% What a pronoun may mean: one of the last few things mentioned, and each dearer than the one after it.
antecedent(Context, Concept, Cost) :-
    findall(Each, mentioned(Context, Each), Repeated),
    list_to_set(Repeated, All), first(8, All, Latest), !,
    nth0(Rank, Latest, Concept),
    Cost is 5 + 3 * Rank.

% What a comment without a subject is about: a question left open, or else the latest thing that it fits.
ellipsis(Context, Wanted, Value, [Omission-Cost], Pairs) :-
    value_sense(Value, Sense), Sense = sense(Referent, _, _), !,
    (   is_about(Context, Wanted, Sense, Pair)
    ->  Pair = pair(Holder, Attribute, _), news(Context, Pair, News), recall(mentioned, Recall),
        Omission = omitted(Holder, Attribute, Referent), Pairs = [Pair], Cost is Recall + News
    ;   Wanted == any
    ->  Omission = unrelated(Referent), Pairs = [], recall(unknown, Cost)
    ;   takes(Wanted, Sense),
        Omission = omitted(nil, Wanted, Referent), Pairs = [pair(nil, Wanted, Referent)], recall(unknown, Cost)
    ).

is_about(Context, Wanted, Sense, Pair) :-
    (   Wanted == any, member(said(_, Pairs), Context), member(pair(Holder, Attribute, nil), Pairs)
    ;   mentioned(Context, Holder), Attribute = Wanted
    ),
    concept_sense(Holder, HolderSense),
    fill(HolderSense, [], claim(Attribute, Sense), Pair, 0).
