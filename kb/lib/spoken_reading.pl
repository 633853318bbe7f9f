:- module(spoken_reading, []).

% Reading a meaning off the spoken grammar's proof, or finding what kept it from having one.

:- use_module(library(context_lookup), [advance/5, context_places/2]).
:- use_module(library(spoken_words), [marks//0, lattice//4]).

% The chart's work grows with the cube of the length, and nobody says this much in one breath.
longest(100).

explained(Text, Context0, Meaning, Context) :-
    '$check_domain',
    context_places(Context0, _),
    text_chars(Text, Chars),
    (   Chars == []
    ->  Meaning = meaning('', [], [], 0), Context = Context0
    ;   proved(Chars, Context0, Cost, Proof)
    *-> findings([Proof], Findings, []),
        findall(Word, member(word(_, Word), Findings), Words), atomic_list_concat(Words, Written),
        convlist(stated, Findings, Repeated), list_to_set(Repeated, Pairs),
        include(is_unsaid, Findings, Assumed),
        ( memberchk(word(topic(は), _), Findings) -> HasTopic = true ; HasTopic = false ),
        advance(Context0, Written, Pairs, HasTopic, Context),
        Meaning = meaning(Written, Pairs, Assumed, Cost)
    ;   uncovered(Chars, Context0, Part),
        atom_chars(Uncovered, Part),
        throw(error(existence_error(explanation, Uncovered),
                    context(understand/4, 'the grammar and the domain cannot cover this part of the utterance')))
    ).

stated(pair(Concept, Attribute, Value), pair(Concept, Attribute, Value)).
stated(omitted(Concept, Attribute, Value), pair(Concept, Attribute, Value)).
stated(stands_for(Value, Concept, Attribute), pair(Concept, Attribute, Value)).

is_unsaid(Finding) :- Finding \= word(_, _), Finding \= pair(_, _, _).

text_chars(Text, Chars) :-
    must_be(nonvar, Text),
    ( is_list(Text) -> atom_chars(Atom, Text) ; Atom = Text ),
    atom_chars(Atom, All),
    marks(All, Chars),
    length(Chars, Length), longest(Limit),
    (   Length =< Limit
    ->  true
    ;   format(atom(Reason), "an utterance has at most ~d characters", [Limit]),
        throw(error(representation_error(utterance_length), context(understand/4, Reason)))
    ).

proved(Chars, Context, Cost, Proof) :- abduce(utterance(Context, Chars, []), _, Cost, [proof(Proof)]).

% The words and the hypotheses of some proofs, from the left.
findings([]) --> [].
findings([Proof|Proofs]) --> finding(Proof), findings(Proofs).

finding(proof(word(_, Value, Written, _, _), _)) --> !, [word(Value, Written)].
finding(proof(_, Proofs)) --> findings(Proofs).
finding(assumed(Hypothesis, _)) --> [Hypothesis].
finding(merged(_)) --> [].

% The first stretch that no known word covers, on the way through the text that leaves least uncovered.
% If words cover it all, what stands before the longest ending that can be explained.
uncovered(Chars, Context, Part) :-
    covers(Chars, [_-Gap|_]),
    (   Gap \== []
    ->  Part = Gap
    ;   append(Part, Ending, Chars), Part \== [], proved(Ending, Context, _, _)
    ->  true
    ;   Part = Chars
    ).

% For each ending of the text, the longest first, Missed-Gap: the fewest characters that its words miss, and
% the first run of them. The run is marked open while it starts where the ending does.
covers(Chars, Covers) :- covers(Chars, Covers, _).

covers([], [0-[]], false).
covers([Char|Chars], [Best|Covers], IsOpen) :-
    covers(Chars, Covers, WasOpen),
    Covers = [Missed0-Gap0|_],
    Missed is Missed0 + 1,
    ( WasOpen == true -> Gap = [Char|Gap0] ; Gap = [Char] ),
    length(Chars, Length),
    findall(Cover, ( phrase_start([Char|Chars], Rest), length(Rest, Left),
                     Skip is Length - Left, nth0(Skip, Covers, Cover) ), Choices),
    (   keysort(Choices, [Best|_]), Best = Least-_, Least < Missed
    ->  IsOpen = false
    ;   Best = Missed-Gap, IsOpen = true
    ).

% A particle or a copula counts only after a word, or single kana would pass for them all over a gap.
phrase_start -->
    lattice(Class, _, _, _), { Class \= particle, Class \= copula(_) },
    ( [] ; lattice(particle, _, _, _) ; lattice(copula(_), _, _, _) ).
