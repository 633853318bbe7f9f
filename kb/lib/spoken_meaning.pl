:- module(spoken_meaning, []).

% What the spoken grammar asks of the domain and of the context.

:- use_module(library(context_domain), [concept_sense/2, is_a/2, kinds/2, particles/2]).
:- use_module(library(context_lookup), [context_places/2, mentions/2, support/4]).
:- use_module(library(context_meaning), [relate/6]).

value_sense(Value, Sense) :-
    (   Value = quantity(_, Unit)
    ->  kinds(Unit, Kinds), Sense = sense(Value, Kinds, [])
    ;   concept_sense(Value, Sense)
    ).

value_concept(Value, Concept) :- ( Value = quantity(_, Concept) -> true ; Concept = Value ).

selects(Restriction, Value) :- value_concept(Value, Concept), is_a(Concept, Restriction).

% A slot of the event's case frame that a phrase with this marker can fill, and the particle that the
% phrase has or has dropped.
slot(Event, Marker, Attribute, Restriction, Particle) :-
    frame(Event, Attribute, Restriction),
    particles(Attribute, Particles),
    (   ( Marker == bare ; Marker == gap ) -> Particle = ''
    ;   Marker = topic(Particle) -> Particles \== []
    ;   Marker == none -> Particles = [Particle|_]
    ;   Particle = Marker,
        ( memberchk(Marker, Particles) -> true ; Marker == へ, memberchk(に, Particles) )
    ).

frame(Event, Attribute, Restriction) :-
    kinds(Event, Kinds),
    member(Kind, Kinds),
    user:attribute(Kind, Attribute, Restriction).

% A value that does not meet a restriction may stand for something that does and has it as an attribute.
metonym(Value, Restriction, Concept, Attribute) :-
    value_concept(Value, Own), kinds(Own, Kinds),
    \+ memberchk(Restriction, Kinds),
    member(Kind, Kinds),
    user:attribute(Holder, Attribute, Kind),
    ( is_a(Holder, Restriction) -> Concept = Holder ; is_a(Restriction, Holder), Concept = Restriction ).

% The pairs that の or an adjective can give: the best of those that interpret/4 would consider.
describes(Holder, Value, Pair) :-
    value_sense(Holder, HolderSense), value_sense(Value, Sense),
    findall(Penalty-Each,
            relate(HolderSense, [], [claim(any, HolderSense)], [claim(any, Sense)], [Each], Penalty),
            Choices),
    keysort(Choices, Sorted),
    group_pairs_by_key(Sorted, [_-Best|_]),
    member(Pair, Best).

% A pair costs 30 if it is news, and nothing if it repeats the last sentence.
novelty(Context, Pair, Cost) :-
    context_places(Context, Places),
    support(Pair, Places, Gain, _),
    Cost is max(0, round(30 - 1.6 * Gain)).

% The attributes that a clause has omitted: those marked が or を, and those marked に that the context can fill.
left_out(Context, Event, Filled, Attributes) :-
    findall(Attribute,
            ( frame(Event, Attribute, _), \+ memberchk(Attribute, Filled),
              particles(Attribute, [Particle|_]),
              ( memberchk(Particle, [が, を]) -> true ; Particle == に, antecedent(Context, Event, Attribute, _) ) ),
            Repeated),
    list_to_set(Repeated, Attributes).

% What an omitted argument is, and the cost of assuming so. The speaker is whatever the domain calls 私.
recalled(Context, Subject, Event-Attribute, Value, Cost) :-
    (   Subject == speaker, particles(Attribute, [が|_]),
        user:sense(私, Speaker), frame(Event, Attribute, Restriction), selects(Restriction, Speaker)
    ->  Value = Speaker, Cost = 20
    ;   antecedent(Context, Event, Attribute, Earlier)
    ->  Value = Earlier, Cost = 25
    ;   Value = nil, Cost = 90
    ).

% The latest thing mentioned that fits, other than the speaker.
antecedent(Context, Event, Attribute, Concept) :-
    member(said(_, Pairs), Context),
    reverse(Pairs, Latest), member(Pair, Latest),
    mentions(Pair, Concept), \+ user:sense(私, Concept),
    frame(Event, Attribute, Restriction), selects(Restriction, Concept), !.
