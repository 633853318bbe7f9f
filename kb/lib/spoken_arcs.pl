:- module(spoken_arcs, []).

% What the statistical parser asks for an arc of the spoken grammar.

% arc(+Dependent, +Head, -Cost)//
%
% The cost of attaching the dependent to the head of the phrase that this spans. Each is a written word or
% Word+Particle. The parser sees the two as the grammar wrote them, with any dropped particle restored, among
% its own bunsetsu of the text after the dependent. The chart remembers each arc, and leaves parser//3 to
% the machine, as one step of a proof, because of the cut in a branch.
arc(Dependent, Head, Cost) --> parser(Dependent, Head, Cost).

parser(Dependent, Head, Cost) --> ( \+ [_], !, { fail } ; weighed(Dependent, Head, Cost) ).

weighed(Dependent, Head, Cost, Chars, After) :-
    once(append(Phrase, After, Chars)),
    ja_bunsetsu(Phrase, Own), once(append(Between, [_], Own)),
    later(After, Head, Whole, Later),
    as_bunsetsu(Dependent, First), as_bunsetsu(Whole, Last),
    append([First|Between], [Last|Later], Sentence),
    length([First|Between], Index),
    ja_graph(Sentence, Arcs),
    findall(Weight, member(arc(0, Index, _, Weight), Arcs), Weights),
    % An arc that the parser rules out is only dear, since those bunsetsu may be wrong.
    max_list([-15|Weights], Best),
    Cost is max(0, round(-10 * Best)).

% A particle or a copula after the head belongs to its bunsetsu.
later([], Head, Head, []) :- !.
later(After, Head, Whole, Later) :-
    spelled(Head, Written), atom_chars(Written, Own), append(Own, After, Chars),
    ja_bunsetsu(Chars, [bunsetsu(_, First, _)|Rest]),
    ( atom_concat(Written, _, First) -> Whole = First, Later = Rest ; Whole = Head, ja_bunsetsu(After, Later) ).

as_bunsetsu(Word, bunsetsu(0, Surface, Morphemes)) :-
    spelled(Word, Surface),
    ja_morphemes(Surface, Morphemes).

spelled(Word, Written) :- ( Word = Stem+Particle -> atom_concat(Stem, Particle, Written) ; Written = Word ).
