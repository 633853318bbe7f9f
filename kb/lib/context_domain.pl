:- module(context_domain, []).

% What follows from the six kinds of fact that describe a domain.
%
% A thing spoken of is a sense(Value, Kinds, Slots): its value in a pair, the concepts that it is one
% of, and the attributes that it can have. A slot(Holder, Attribute, Restriction, Penalty) is one such
% attribute. Its holder is the thing itself or, at a penalty, a part or the whole of it.

% Any number of files may add to a domain, in any order, and may leave out a kind of fact.
:- forall(( member(Fact, [sense/2, isa/2, part_of/2, attribute/3, marks/2, governs/2]),
            \+ current_predicate(user:Fact) ),
          dynamic(user:Fact)).

:- '$check_domain_after_loading'.

% A concept or an attribute and all that is above it, nearest first. A cycle is walked once.
kinds(Concept, Kinds) :- climb([Concept], [], Kinds).

climb([], _, []).
climb([Concept|Queue], Seen, Kinds) :-
    (   memberchk(Concept, Seen)
    ->  climb(Queue, Seen, Kinds)
    ;   Kinds = [Concept|Above],
        findall(Super, user:isa(Concept, Super), Supers),
        append(Queue, Supers, Longer),
        climb(Longer, [Concept|Seen], Above)
    ).

is_a(Sub, Super) :-
    (   Sub == Super
    ->  true
    ;   \+ \+ user:isa(Sub, _), \+ \+ user:isa(_, Super),
        kinds(Sub, Kinds), memberchk(Super, Kinds)
    ).

% One is the other, or lies above it.
in_line(A, B) :- ( is_a(A, B) -> true ; is_a(B, A) ).

concept_sense(Concept, sense(Concept, Kinds, Slots)) :-
    kinds(Concept, Kinds),
    findall(Slot, slot(Concept, Kinds, Slot), Slots).

slot(Concept, Kinds, slot(Concept, Attribute, Restriction, 0)) :-
    attribute_among(Kinds, Attribute, Restriction).
slot(Concept, Kinds, slot(Concept, part_of, Whole, 0)) :-
    member(Kind, Kinds), user:part_of(Kind, Whole).
slot(_, Kinds, slot(Relative, Attribute, Restriction, 1)) :-
    member(Kind, Kinds),
    ( user:part_of(Relative, Kind) ; user:part_of(Kind, Relative) ),
    kinds(Relative, RelativeKinds),
    attribute_among(RelativeKinds, Attribute, Restriction),
    \+ attribute_among(Kinds, Attribute, _).

attribute_among(Kinds, Attribute, Restriction) :-
    member(Kind, Kinds),
    user:attribute(Kind, Attribute, Restriction).

% The selectional restriction. A word that is vaguer than the restriction, as 所 is, meets it at a penalty.
meets(sense(_, Kinds, _), Restriction, Penalty) :-
    (   memberchk(Restriction, Kinds)
    ->  Penalty = 0
    ;   Kinds = [Concept|_], is_a(Restriction, Concept), Penalty = 1
    ).

% The particles that mark an attribute or one above it.
particles(Attribute, Particles) :-
    kinds(Attribute, Kinds),
    findall(Particle, ( member(Kind, Kinds), user:marks(Kind, Particle) ), Particles).

% Whether a concept is the name of an attribute, or of a family of them, as the sense of 料金 is.
is_attribute(Name) :-
    (   user:attribute(_, Name, _)
    ->  true
    ;   \+ user:attribute(Name, _, _), \+ user:attribute(_, _, Name),
        \+ \+ user:isa(_, Name),
        user:attribute(_, Attribute, _), is_a(Attribute, Name)
    ->  true
    ).

is_value(sense(_, Kinds, _)) :- member(Kind, Kinds), user:attribute(_, _, Kind), !.

% Whether some value of an attribute of this family could be the sense.
takes(Name, Sense) :-
    Sense = sense(_, Kinds, _),
    member(Kind, Kinds),
    user:attribute(_, Attribute, Kind),
    in_line(Attribute, Name), !.
