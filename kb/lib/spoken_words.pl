:- module(spoken_words, []).

% The spoken grammar's words, from the lattice, and its arcs, from the statistical parser.

:- use_module(library(context_numbers), [numeral_value/2]).
:- use_module(library(context_words), [existence_verb/1, light_verb/1, spelling/2]).

% word(?Class, -Value, -Written, -Cost)//
%
% Each word that can start the text, once, at its least cost. It takes with it the endings that carry no
% pair, and any punctuation. A predicate's class tells how it ends: plain (it may go on to a noun),
% conjunctive, or final.
word(Class, Value, Written, Cost) --> cheapest(Class, Value, Written, Cost).

cheapest(Class, Value, Written, Cost, Chars, Rest) :-
    findall(w(Class, Value, Length)-(Sum-Parts),
            ( lexical(Class, Value, Parts, Chars, After), marks(After, End),
              length(End, Length), foldl(add_cost, Parts, 0, Sum) ),
            Found),
    msort(Found, Sorted),
    group_pairs_by_key(Sorted, Groups),
    member(w(Class, Value, Left)-[Least-Best|_], Groups),
    pairs_keys(Best, Surfaces), atomic_list_concat(Surfaces, Written),
    Cost is round(10 * Least),
    length(Chars, All), Used is All - Left, length(Prefix, Used), append(Prefix, Rest, Chars).

add_cost(_-Cost, Sum0, Sum) :- Sum is Sum0 + Cost.

marks --> [Char], { sub_atom('、。，．,.？?！!… 　\t', _, 1, _, Char) }, !, marks.
marks --> [].

% Parts are Written-Cost, one for each morpheme.
lexical(noun, Value, Parts) --> noun(Value, _, Parts).
lexical(adverb, Value, Parts) --> noun(Value, Subpos, Parts), { memberchk(Subpos, [数詞, 時相名詞]) }.
lexical(adverb, Value, [Part]) --> content([副詞, 形容詞], Value, _, Form, Part), { adverbial(Form) }.
lexical(predicate(Ending), Event, Parts) -->
    stem(Event, Form, Parts, Endings), { \+ \+ has_slots(Event) },
    endings(Form, Ending, Endings).
lexical(adjective(Ending), Value, [Part|Parts]) -->
    content([形容詞, 連体詞], Value, _, Form, Part),
    endings(Form, Ending, Parts).
lexical(existence(Ending), none, [Part|Parts]) -->
    function(Lemma, 動詞, _, Form, Part), { existence_verb(Lemma) },
    endings(Form, Ending, Parts).
lexical(copula, none, [Part|Parts]) --> function(_, 判定詞, _, Form, Part), endings(Form, _, Parts).
lexical(particle, Marker, [Part|Parts]) --> function(Lemma, 助詞, _, _, Part), marker(Lemma, Marker, Parts).
lexical(determiner, none, [Part]) --> function(_, 指示詞, 連体詞形態指示詞, _, Part).
lexical(filler, none, [Written-Cost]) -->
    function(Lemma, Pos, _, _, Written-Own),
    { memberchk(Pos, [感動詞, 副詞, 接続詞]), \+ user:sense(Lemma, _),
      % The lattice guesses at unknown words too, and a guess would let anything pass for a filler.
      Own < 16, Cost is Own + 2 }.

adverbial(*).
adverbial(基本連用形).
adverbial(ダ列基本連用形).

has_slots(Concept) :- user:attribute(Concept, _, _) ; user:isa(Concept, _).

marker(Lemma, Marker, Parts) -->
    (   { memberchk(Lemma, [は, も, って]) }
    ->  { Marker = topic(Lemma), Parts = [] }
    ;   { memberchk(Lemma, [が, を, に, で, と, から, より, へ, まで, の]), Marker = Lemma },
        (   { Parts = [] }
        ;   function(Focus, 助詞, _, _, Part), { memberchk(Focus, [は, も]), Parts = [Part] }
        )
    ).

noun(Concept, Subpos, Parts) --> honorific(Parts, [Part]), content([名詞, 指示詞], Concept, Subpos, _, Part).
noun(quantity(Number, Unit), 数詞, [Numeral, Counter]) -->
    function(Digits, 名詞, 数詞, _, Numeral), { numeral_value(Digits, Number) },
    content([接尾辞], Unit, _, *, Counter).
% A compound that the domain has and the lexicon lacks.
noun(Concept, Subpos, [First, Second]) -->
    function(Start, 名詞, _, _, First), function(End, _, Subpos, *, Second),
    { atom_concat(Start, End, Lemma), user:sense(Lemma, Concept) }.

honorific(Parts, Parts) --> [].
honorific([Part|Parts], Parts) --> function(Lemma, 接頭辞, _, _, Part), { memberchk(Lemma, [お, ご, 御]) }.

stem(Event, Form, Parts, Rest) -->
    honorific(Parts, [Part|More]),
    content([動詞, 形容詞, 名詞], Event, Subpos, Own, Part),
    (   { Own \== *, Form = Own, More = Rest }
    ;   { Subpos == サ変名詞 ; Own == 基本連用形, Parts = [_, Part|_] },
        function(Light, 動詞, _, Form, Verb), { light_verb(Light), More = [Verb|Rest] }
    ).

endings(Form, Ending, [Part|Parts]) -->
    { follows(Form, Lemmas) },
    function(Lemma, Pos, _, Next, Part), { memberchk(Lemma, Lemmas), memberchk(Pos, [接尾辞, 助動詞, 判定詞]) },
    endings(Next, Ending, Parts).
endings(Form, Ending, Parts) -->
    { ends(Form, Own) },
    (   { Ending = Own, Parts = [] }
    ;   function(Lemma, 助詞, _, _, Part), { closes(Lemma, Ending), Parts = [Part|More] },
        (   { More = [] }
        ;   { Ending == final }, function(Last, 助詞, 終助詞, _, Extra), { closes(Last, final), More = [Extra] }
        )
    ).

follows(基本連用形, [ます, たい]).
follows(未然形, [ない, ぬ, れる, られる]).
follows(タ系連用テ形, [いる, る, くださる, くれる, もらう, もらえる, ほしい, おく, みる]).
follows(基本形, [のだ, んだ, だ, です, だろう]).
follows(タ形, [のだ, んだ, だ, です, だろう]).

ends(Form, Ending) :-
    (   memberchk(Form, [基本形, タ形, ダ列基本連体形, *]) -> Ending = plain
    ;   memberchk(Form, [タ系連用テ形, 基本条件形, タ系条件形, ダ列タ系連用テ形]) -> Ending = conjunctive
    ;   memberchk(Form, [命令形, 意志形, デス列基本形, デス列タ形, ダ列タ形]) -> Ending = final
    ).

closes(Particle, Ending) :-
    (   memberchk(Particle, [よ, ね, か, な, の, わ, かな]) -> Ending = final
    ;   memberchk(Particle, [から, けど, けれど, が, し]) -> Ending = conjunctive
    ).

function(Lemma, Pos, Subpos, Form, Surface-Cost, Chars, Rest) :-
    ja_morpheme(Chars, Rest, morpheme(Surface, Lemma, _, Pos, Subpos, _, Form, _), Cost).

% A word of the domain. One typed in kana is found by its reading, and written as the domain writes it.
content(Classes, Concept, Subpos, Form, Written-Cost, Chars, Rest) :-
    ja_morpheme(Chars, Rest, Morpheme, Cost),
    Morpheme = morpheme(Surface, Lemma, _, Pos, Subpos, _, Form, _),
    memberchk(Pos, Classes),
    (   spelling(Morpheme, Known), user:sense(Known, _)
    ->  Written = Surface
    ;   is_hiragana(Lemma),
        read_as(Lemma, Pos, Known),
        respelled(Surface, Lemma, Known, Written)
    ),
    user:sense(Known, Concept).

is_hiragana(Word) :- atom_chars(Word, Chars), forall(member(Char, Chars), ( Char @>= ぁ, Char @=< ー, \+ is_katakana(Char) )).

is_katakana(Char) :- Char @>= ァ, Char @=< ヺ.

:- table read_as/3, reading/3.

read_as(Kana, Pos, Lemma) :- reading(Lemma, Own, Reading), Reading == Kana, Own == Pos.

reading(Lemma, Pos, Reading) :-
    user:sense(Lemma, _),
    atom_chars(Lemma, Chars),
    ja_morpheme(Chars, [], morpheme(_, Lemma, Reading, Pos, _, _, _, _), _).

% きた, whose lemma くる is written 来る, is written 来た.
respelled(Surface, Kana, Lemma, Written) :-
    atom_concat(Stem, Okurigana, Lemma), atom_concat(KanaStem, Okurigana, Kana), !,
    atom_length(KanaStem, Length),
    ( sub_atom(Surface, Length, _, 0, Ending) -> atom_concat(Stem, Ending, Written) ; Written = Surface ).

% arc(+Word, +Particle, +Head, -Cost)//
%
% What the statistical parser asks for attaching the word, with its particle restored, to the head of the
% phrase that this spans. The parser sees the two as the grammar wrote them, among its own bunsetsu.
arc(Word, Particle, Head, Cost) --> weighed(Word, Particle, Head, Cost).

weighed(Word, Particle, Head, Cost, Chars, After) :-
    once(append(Phrase, After, Chars)),
    ja_bunsetsu(Phrase, Own), once(append(Between, [_], Own)),
    ja_bunsetsu(After, Later0),
    atom_concat(Word, Particle, Dependent),
    (   Later0 = [bunsetsu(_, Surface, [morpheme(_, _, _, Pos, _, _, _, _)|_])|Later],
        memberchk(Pos, [助詞, 判定詞])
    ->  atom_concat(Head, Surface, Whole)
    ;   Whole = Head, Later = Later0
    ),
    maplist(as_bunsetsu, [Dependent, Whole], [First, Last]),
    append([First|Between], [Last|Later], Sentence),
    length([First|Between], Index),
    ja_graph(Sentence, Arcs),
    findall(Weight, member(arc(0, Index, _, Weight), Arcs), Weights),
    % An arc that the parser rules out is dear, but its bunsetsu may be wrong.
    max_list([-15|Weights], Best),
    Cost is max(0, round(-10 * Best)).

as_bunsetsu(Surface, bunsetsu(0, Surface, Morphemes)) :- ja_morphemes(Surface, Morphemes).
