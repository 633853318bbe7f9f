:- module(spoken, [understand/4, utterance//1]).

% A grammar of spoken Japanese, to be proved by abduce/3 from characters to meaning.
%
% Nothing is decided before the proof. Each word of the lattice, each arc of the statistical parser, each
% slot of the domain and each thing left unsaid has a cost, in tenths of a natural logarithm, and the
% reading is the proof with the least sum. The hypotheses are:
%
%   dropped(Particle, Word)                  the speaker left the particle out
%   omitted(Event, Attribute, Value)         the argument was not said at all
%   stands_for(Value, Concept, Attribute)    metonymy: the author for the book
%
% A nonterminal carries only its head, as a concept and a written word, so that the chart can pack its
% edges. The pairs are the means/2 goals of the proof.

:- use_module(library(spoken_words), [word//4, arc//4]).
:- use_module(library(spoken_meaning), [describes/3, left_out/4, metonym/4, novelty/3, recalled/5, selects/2, slot/5]).
:- use_module(library(spoken_reading), [explained/4]).

:- dynamic dropped/2, omitted/3, stands_for/3.

%! understand(+Text, +Context0, ?Meaning, ?Context)
%  Each meaning(Written, Pairs, Hypotheses, Cost) of an utterance, cheapest first, with the context that it
%  leaves. Written has the domain's spelling of each word. If nothing explains the utterance, raises
%  existence_error(explanation, Part) for the part that could not be covered.
understand(Text, Context0, Meaning, Context) :-
    explained(Text, Context0, Meaning, Context).

%! utterance(+Context)//
%  The spoken grammar's start symbol, for abduce/3 and why/1.
utterance(Context) --> statement(Context).
utterance(Context) --> said(filler, _, _), utterance(Context).

statement(Context) -->
    clause(Context, Event, _, Ending, Filled),
    { may_end(Ending), complete(Context, speaker, Event, Filled) }.
statement(Context) --> noun_phrase(Context, _, _), closing.
% ホテル安い, ホテルは駅前です
statement(Context) -->
    marked(Context, Holder, Word, Marker),
    comment(Context, Value),
    { subject(Marker, Word), described(Context, Holder, Value) }.
% 温泉ある?
statement(Context) -->
    marked(Context, _, Word, Marker),
    said(existence(Ending), _, _),
    { may_end(Ending), subject(Marker, Word) }.

comment(_, Value) --> said(adjective(Ending), Value, _), { may_end(Ending) }.
comment(Context, Value) --> noun_phrase(Context, Value, _), said(copula, _, _).
comment(Context, Value) --> presence(Context, Value, _, Ending), { may_end(Ending) }.

closing --> [].
closing --> said(copula, _, _).

may_end(plain).
may_end(final).
may_end(conjunctive).

% Clauses. A head takes its modifiers from right to left, and Filled are the attributes that they gave it.
% An arc is scored over the head's phrase, so the rules that add one name their positions.

clause(_, Event, Word, Ending, []) --> said(predicate(Ending), Event, Word).
clause(Context, Event, Head, Ending, Filled, S0, S) :-
    marked(Context, Value, Word, Marker, S0, S1),
    clause(Context, Event, Head, Ending, Filled0, S1, S),
    role(Context, Event, Marker, Value, Word, Particle, Filled0, Filled),
    attached(Word+Particle, Head, S1, S).
clause(Context, Event, Head, Ending, Filled, S0, S) :-
    aside(Context, Word, S0, S1),
    clause(Context, Event, Head, Ending, Filled, S1, S),
    attached(Word+'', Head, S1, S).

% A phrase that may fill a slot. Marker is its particle, topic(Particle), none, or bare if it needs none.
marked(Context, Value, Word, Marker) --> noun_phrase(Context, Value, Word), said(particle, Marker, _).
marked(Context, Value, Word, none) --> noun_phrase(Context, Value, Word).
marked(_, Value, Word, bare) --> said(adverb, Value, Word).
% 来るまで
marked(Context, Event, Word, Particle) -->
    clause(Context, Event, Word, plain, Filled),
    said(particle, Particle, _),
    { memberchk(Particle, [まで, より]), complete(Context, other, Event, Filled) }.

% A modifier that fills none.
aside(_, Word) --> said(filler, _, Word).
aside(Context, Word) -->
    clause(Context, Event, Word, conjunctive, Filled),
    { complete(Context, speaker, Event, Filled) }.

role(Context, Event, Marker, Value, Word, Particle, Filled0, Filled) :-
    slot(Event, Marker, Attribute, Restriction, Particle),
    \+ memberchk(Attribute, Filled0),
    referent(Context, Value, Restriction, Referent),
    voiced(Marker, Particle, Word),
    means(Context, pair(Event, Attribute, Referent)),
    sort([Attribute|Filled0], Filled).

referent(_, Value, Restriction, Value) :- selects(Restriction, Value).
referent(Context, Value, Restriction, Concept) :-
    metonym(Value, Restriction, Concept, Attribute),
    stands_for(Value, Concept, Attribute) $ 20,
    means(Context, pair(Concept, Attribute, Value)).

voiced(Marker, Particle, Word) :-
    (   Marker == none
    ->  dropping(Particle, Cost), dropped(Particle, Word) $ Cost
    ;   true
    ).

dropping(を, 10).
dropping(が, 20).
dropping(は, 20).
dropping(に, 25).
dropping(へ, 25).
dropping(で, 60).

subject(Marker, Word) :-
    memberchk(Marker, [が, topic(_), none]),
    voiced(Marker, は, Word).

% Each argument that a clause must have and did not say is the speaker, something said before, or unknown.
complete(Context, Subject, Event, Filled) :-
    left_out(Context, Event, Filled, Slots),
    omissions(Slots, Context, Subject, Event).

omissions([], _, _, _).
omissions([Attribute|Slots], Context, Subject, Event) :-
    recalled(Context, Subject, Event-Attribute, Value, Cost),
    omitted(Event, Attribute, Value) $ Cost,
    omissions(Slots, Context, Subject, Event).

% Noun phrases

noun_phrase(_, Value, Word) --> said(noun, Value, Word).
noun_phrase(Context, Holder, Head, S0, S) :-
    description(Context, Value, Word, S0, S1),
    noun_phrase(Context, Holder, Head, S1, S),
    described(Context, Holder, Value),
    attached(Word, Head, S1, S).
% 昨日買った本
noun_phrase(Context, Value, Head, S0, S) :-
    clause(Context, Event, Word, plain, Filled, S0, S1),
    noun_phrase(Context, Value, Head, S1, S),
    slot(Event, gap, Attribute, Restriction, _),
    \+ memberchk(Attribute, Filled),
    selects(Restriction, Value),
    means(Context, pair(Event, Attribute, Value)),
    complete(Context, speaker, Event, [Attribute|Filled]),
    attached(Word+'', Head, S1, S).
noun_phrase(Context, Value, Word) --> said(determiner, _, _), noun_phrase(Context, Value, Word).

description(Context, Value, Word+の) --> noun_phrase(Context, Value, Word), said(particle, の, _).
description(_, Value, Word+'') --> said(adjective(plain), Value, Word).
description(Context, Value, Word+'') --> presence(Context, Value, Word, plain).

% 駅前にある, 温泉がある
presence(Context, Value, Verb, Ending) -->
    marked(Context, Value, Word, Marker),
    said(existence(Ending), _, Verb),
    { memberchk(Marker, [が, に, の, topic(_), none]), voiced(Marker, が, Word) }.

described(Context, Holder, Value) :-
    describes(Holder, Value, Pair),
    means(Context, Pair).

% The costs that are not hypotheses: a word's, an arc's, and a pair's, which is less the more the context
% agrees with it.

said(Class, Value, Written) --> word(Class, Value, Written, Cost), { cost(Cost) }.

attached(Word+Particle, Head) --> arc(Word, Particle, Head, Cost), { cost(Cost) }.

means(Context, Pair) :- novelty(Context, Pair, Cost), cost(Cost).
