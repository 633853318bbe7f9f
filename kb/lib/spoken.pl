:- module(spoken, [understand/4, utterance//1]).

% A grammar of spoken Japanese, to be proved by abduce/3 from characters to meaning.
%
% Nothing is decided before the proof. Each word of the lattice, each arc of the statistical parser and each
% thing assumed has a cost, in tenths of a natural logarithm, and the reading is the proof with the least
% sum. As in Hobbs's interpretation as abduction, the meaning is what has to be assumed:
%
%   pair(Concept, Attribute, Value)          what is said; the cheaper, the more the context agrees
%   dropped(Particle, Word)                  the speaker left the particle out
%   omitted(Concept, Attribute, Value)       an argument, or the subject of a comment, was not said at all
%   stands_for(Value, Concept, Attribute)    metonymy: the author for the book
%   refers_to(Word, Concept)                 それ is something said before
%   unrelated(Value)                         a comment is about nothing that is known
%
%   spoken_words     words, from the lattice           spoken_arcs      the statistical parser's costs
%   spoken_lexicon   the domain's, by spelling         spoken_meaning   the domain and the context
%   spoken_endings   what may follow a predicate       spoken_reading   meanings and failures

:- use_module(library(context_domain), [is_attribute/1]).
:- use_module(library(spoken_arcs), [arc//3]).
:- use_module(library(spoken_meaning),
              [ antecedent/3, case_frame/6, describes/4, ellipsis/5, left_out/5, metonym/6, news/3,
                selects/3 ]).
:- use_module(library(spoken_reading), [explained/4]).
:- use_module(library(spoken_words), [lattice//4, polar/3]).

:- dynamic pair/3, dropped/2, omitted/3, stands_for/3, refers_to/2, unrelated/1.

%! understand(+Text, +Context0, ?Meaning, ?Context)
%  Each meaning(Written, Pairs, Assumed, Cost) of an utterance, cheapest first, with the context that it
%  leaves. Written has the domain's spelling of each word. If nothing explains the utterance, raises
%  existence_error(explanation, Part) for the part that could not be covered.
understand(Text, Context0, Meaning, Context) :-
    explained(Text, Context0, Meaning, Context).

%! utterance(+Context)//
%  The spoken grammar's start symbol, for abduce/3 and why/1.
utterance(Context) --> statement(Context, _, _).
utterance(Context) --> statement(Context, Ending, Pairs), { Ending \== plain }, sequel(Context, Pairs).
utterance(Context) --> noun_phrase(Context, Value, _), { comments(Context, any, Value, _) }.
utterance(_) --> word(filler, _, _).
utterance(Context) --> word(filler, _, _), utterance(Context).

% A statement sees only the one before it, or the chart would hold a context for every reading so far.
sequel(Context, Pairs) --> statement([said('', Pairs)|Context], _, _).
sequel(Context, Pairs) -->
    statement([said('', Pairs)|Context], Ending, Next), { Ending \== plain }, sequel(Context, Next).
sequel(Context, Pairs) --> word(filler, _, _), sequel(Context, Pairs).

statement(Context, Ending, Pairs) -->
    clause(Context, verb(Ending), Event, _, Filled),
    { left_out(Context, Ending, Event-Filled, Omissions, Pairs), omits(Omissions) }.
% ホテル安い, ホテルは駅前です, ホテルの料金は7000円です
statement(Context, Ending, [Pair], S0, S) :-
    subject(Context, Holder, Marker, Word, S0, S1),
    property(Context, Kind, Ending, Attribute, Value, Head, S1, S),
    predicates(Marker, Kind, Attribute),
    describes(Holder, Attribute, Value, Pair),
    says(Context, Pair),
    arc(Word, Head, Cost, S1, S), cost(Cost).
% 安いです, 温泉ある? A noun and で alone are an argument.
statement(Context, Ending, Pairs) -->
    property(Context, _, Ending, Attribute, Value, Word), { Word \= _+で },
    { comments(Context, Attribute, Value, Pairs) }.

predicates(topic(_), _, _).
predicates(case(が), _, _).
predicates(case(に), existence, _).
predicates(case(の), _, Attribute) :- Attribute \== any.

% Clauses. A verb or an adjective takes its modifiers from right to left, and Filled are the Attribute=Value
% that they gave it. An arc is scored over the head's phrase, so the rules that add one name their positions.
% Endings are tested after a call and not given to it, so that all callers at a position share one table.

clause(_, verb(Ending), Event, Word, []) --> word(verb(Ending), Event, Word).
clause(_, adjective(Ending), Value, Word, []) --> word(adjective(Ending), Value, Word).
clause(Context, Class, Event, Head, [Attribute=Referent|Filled], S0, S) :-
    argument(Context, Value, Marker, Word, S0, S1),
    clause(Context, Class, Event, Head, Filled, S1, S),
    case_frame(Event, Filled, Value, Marker, Attribute, Restriction),
    fills(Context, Value, Restriction, Referent),
    says(Context, pair(Event, Attribute, Referent)),
    arc(Word, Head, Cost, S1, S), cost(Cost).
clause(Context, Class, Event, Head, Filled) -->
    word(filler, _, _), clause(Context, Class, Event, Head, Filled).

argument(Context, Value, Marker, Marked) --> noun_phrase(Context, Value, Word), particle(Marker, Word, Marked).
argument(_, Value, bare, Word) --> word(adverb, Value, Word).
% 来るまで: the one who comes is not the one who waits.
argument(Context, Event, case(まで), Word+Particle) -->
    clause(Context, verb(Ending), Event, Word, Filled), { Ending == plain },
    word(particle, case(まで), Particle),
    { left_out(Context, subordinate, Event-Filled, Omissions, _), omits(Omissions) }.

% Marker is case(Particle), topic(Particle) or conjunct(Particle). The parser sees the word with its particle.
particle(Marker, Word, Word+Particle) --> word(particle, Marker, Particle).
particle(case(Particle), Word, Word+Particle) --> { droppable(Particle, Cost), dropped(Particle, Word) $ Cost }.

droppable(を, 10).
droppable(が, 20).
droppable(に, 25).
droppable(へ, 30).
droppable(で, 60).

fills(_, Value, Restriction, Referent) :- selects(Restriction, Value, Referent).
fills(Context, Value, Restriction, Concept) :-
    metonym(Context, Value, Restriction, Concept, Attribute, Cost),
    stands_for(Value, Concept, Attribute) $ Cost.

omits([]).
omits([Omission-Cost]) :- Omission $ Cost.
omits([First, Second|Omissions]) :- omits([First]), omits([Second|Omissions]).

% Properties: what is said of a thing. Attribute is any, unless a noun such as 料金 names it.

property(Context, adjective, Ending, any, Value, Word) --> clause(Context, adjective(Ending), Value, Word, _).
property(Context, copula, Ending, any, Value, Word+Copula) -->
    noun_phrase(Context, Own, Word), word(copula(Ending), Polarity, Copula), { polar(Polarity, Own, Value) }.
% 駅前にある, 温泉がある
property(Context, existence, Ending, any, Value, Word) -->
    subject(Context, Own, _, _), word(existence(Ending), Polarity, Word), { polar(Polarity, Own, Value) }.
% 料金が安い
property(Context, Kind, Ending, Attribute, Value, Head) -->
    word(noun, Attribute, Word), { is_attribute(Attribute) },
    particle(Marker, Word, _), { memberchk(Marker, [topic(_), case(が), case(の)]) },
    property(Context, Kind, Ending, Unnamed, Value, Head), { Unnamed == any }.

subject(Context, Value, Marker, Marked) -->
    noun_phrase(Context, Value, Word), particle(Marker, Word, Marked),
    { memberchk(Marker, [topic(_), case(が), case(に), case(の)]) }.

comments(Context, Attribute, Value, Pairs) :-
    ellipsis(Context, Attribute, Value, Omissions, Pairs),
    omits(Omissions).

% Noun phrases

noun_phrase(_, Value, Word) --> word(noun, Value, Word).
noun_phrase(Context, Concept, Word) -->
    word(pronoun, _, Word), { antecedent(Context, Concept, Cost), refers_to(Word, Concept) $ Cost }.
noun_phrase(Context, Value, Word) --> word(determiner, _, _), noun_phrase(Context, Value, Word).
noun_phrase(Context, Holder, Head, S0, S) :-
    description(Context, Attribute, Value, Word, S0, S1),
    noun_phrase(Context, Holder, Head, S1, S),
    describes(Holder, Attribute, Value, Pair),
    says(Context, Pair),
    arc(Word, Head, Cost, S1, S), cost(Cost).
% In 安くて広い部屋, 安くて describes the room, though the parser would attach it to 広い.
noun_phrase(Context, Holder, Head) -->
    property(Context, Kind, Ending, Attribute, Value, _), { Kind-Ending == adjective-conjunctive },
    noun_phrase(Context, Holder, Head),
    { describes(Holder, Attribute, Value, Pair), says(Context, Pair) }.
% 昨日買った本
noun_phrase(Context, Value, Head, S0, S) :-
    clause(Context, verb(Ending), Event, Word, Filled, S0, S1), Ending == plain,
    noun_phrase(Context, Value, Head, S1, S),
    case_frame(Event, Filled, Value, gap, Attribute, Restriction),
    selects(Restriction, Value, Referent),
    says(Context, pair(Event, Attribute, Referent)),
    left_out(Context, plain, Event-[Attribute=Referent|Filled], Omissions, _),
    omits(Omissions),
    arc(Word, Head, Cost, S1, S), cost(Cost).

description(Context, any, Value, Word+の) --> noun_phrase(Context, Value, Word), word(particle, case(の), _).
% ダブルルーム
description(_, any, Value, Word+の) --> word(noun, Value, Word), { dropped(の, Word) $ 40 }.
description(Context, Attribute, Value, Word) -->
    property(Context, Kind, Ending, Attribute, Value, Word), { Ending == plain, Kind \== copula }.

% What every pair and word costs

says(Context, Pair) :- news(Context, Pair, Cost), Pair $ Cost.

word(Class, Value, Written) --> lattice(Class, Value, Written, Cost), { cost(Cost) }.
