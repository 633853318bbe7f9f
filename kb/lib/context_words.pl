:- module(context_words, []).

% What a bunsetsu is to the domain: word(Class, Link, Compounds).
%
% Class is noun, copula, adjective, adverb, verb or existence (ある and its like). Link is how the
% bunsetsu joins its head. A compound is a list of senses, the head word's last, and there is one for
% each way to read the content words. A word outside the domain has none.

:- use_module(library(context_domain), [concept_sense/2]).
:- use_module(library(context_numbers), [numeral_value/2]).

bunsetsu_word(Bunsetsu, word(Class, Link, Compounds)) :-
    bunsetsu_morphemes(Bunsetsu, Morphemes0),
    exclude(is_ornament, Morphemes0, Morphemes),
    content_words(Morphemes, Content, Function),
    class(Content, Function, Class),
    link(Class, Morphemes, Function, Own),
    (   Own == of(の), last(Content, morpheme(Suffix, _, _, _, _, _, _, _)), Content = [_, _|_], heading(Suffix, Particle)
    ->  Link = of(Particle)
    ;   Link = Own
    ),
    findall(Compound, ( limit(8, compound(Content, Plain)), qualified(Class, Function, Plain, Compound) ), Compounds).

% 東京行きの is 東京への.
heading(行き, へ).
heading(発, から).

% 辛くない is not(spicy), and 3000円までの is at most that.
qualified(Class, Function, Plain, Compound) :-
    once(append(Modifiers, [Sense0], Plain)),
    Sense0 = sense(Value, Kinds, Slots),
    (   memberchk(Class, [adjective, copula, noun]), is_denial(Function)
    ->  Sense = sense(not(Value), Kinds, Slots)
    ;   is_up_to(Function)
    ->  bounded(at_most, Sense0, Sense)
    ;   Sense = Sense0
    ),
    append(Modifiers, [Sense], Compound).

is_up_to([morpheme(まで, _, _, _, _, _, _, _), morpheme(の, _, _, _, _, _, _, _)]).

is_ornament(morpheme(_, Lemma, _, 特殊, Subpos, _, _, _)) :-
    ( Subpos == 記号 -> memberchk(Lemma, [?, !, '・', '...', ~]) ; true ).

content_words([], [], []).
content_words([First|Morphemes], [First|Content], Function) :-
    more_content(Morphemes, First, Content, Function).

more_content([Next|Morphemes], Last, [Next|Content], Function) :-
    continues(Last, Next), !,
    more_content(Morphemes, Next, Content, Function).
more_content(Function, _, [], Function).

continues(morpheme(_, _, _, Last, _, _, _, _), morpheme(_, Lemma, _, Pos, Subpos, _, _, _)) :-
    (   Pos == 接尾辞 -> sub_atom(Subpos, 0, _, _, 名詞性), Subpos \== 名詞性述語接尾辞
    ;   Pos == 名詞 -> Subpos \== 形式名詞, Subpos \== 副詞的名詞
    ;   Pos == 動詞 -> Last \== 動詞, \+ light_verb(Lemma), Last-Lemma \== 形容詞-ある
    ;   Pos == 形容詞 -> Last \== 動詞
    ;   memberchk(Pos, [接頭辞, 特殊, 未定義語])
    ).

light_verb(する).
light_verb(できる).
light_verb(出来る).
light_verb(いたす).
light_verb(致す).
light_verb(なさる).

existence_verb(ある).
existence_verb(有る).
existence_verb(在る).
existence_verb(いる).
existence_verb(居る).
existence_verb(ござる).
existence_verb(付く).
existence_verb(つく).
existence_verb(関する).

class(Content, Function, Class) :-
    (   last(Content, morpheme(_, Lemma, _, Pos, _, _, _, _))
    ->  (   Pos == 動詞 -> ( is_existence(Lemma, Function) -> Class = existence ; Class = verb )
        ;   Pos == 形容詞 -> Class = adjective
        ;   Function = [morpheme(_, Light, _, _, _, _, _, _)|_], light_verb(Light)
        ->  ( memberchk(morpheme(_, _, _, _, 数詞, _, _, _), Content), Pos == 接尾辞 -> Class = copula ; Class = verb )
        ;   memberchk(morpheme(_, _, _, 判定詞, _, _, _, _), Function) -> Class = copula
        ;   Pos == 副詞 -> Class = adverb
        ;   Class = noun
        )
    ;   Class = noun
    ).

% A pair cannot say that something is absent, so ありません must not give the pair of あります.
is_existence(Lemma, Function) :-
    existence_verb(Lemma),
    \+ is_denial(Function).

% A negative question, such as ありませんか, denies nothing.
is_denial(Function) :-
    member(morpheme(_, Lemma, _, _, _, _, _, _), Function),
    memberchk(Lemma, [ない, ぬ]), !,
    \+ memberchk(morpheme(か, _, _, 助詞, _, _, _, _), Function).

% Link is case(Particle), topic, bare, of(Particle), and, adnominal, adverbial or clause.
link(Class, Morphemes, Function, Link) :-
    reverse(Function, Backwards),
    (   ( Class == noun ; Class == adverb ), nominal_link(Backwards, Link0)
    ->  Link = Link0
    ;   last(Morphemes, morpheme(_, Lemma, _, Pos, _, _, Form, _))
    ->  (   ( memberchk(Pos, [連体詞, 指示詞]) ; Pos-Lemma == 助詞-の ) -> Link = adnominal
        ;   memberchk(Class, [noun, adverb]) -> Link = bare
        ;   form_link(Form, Link0) -> Link = Link0
        ;   Link = clause
        )
    ;   Link = bare
    ).

nominal_link([morpheme(_, Particle, _, 助詞, _, _, _, _)|Before], Link) :-
    (   Particle == の
    ->  ( nominal_link(Before, case(Case)) -> Link = of(Case) ; Link = of(の) )
    ;   memberchk(Particle, [が, を, に, で, と, から, より, へ, まで])
    ->  Link = case(Particle)
    ;   memberchk(Particle, [や, か, とか])
    ->  Link = and
    ;   nominal_link(Before, case(Case))
    ->  Link = case(Case)
    ;   memberchk(Particle, [は, も, って, なら])
    ->  Link = topic
    ).

form_link(基本形, adnominal).
form_link(タ形, adnominal).
form_link(ダ列基本連体形, adnominal).
form_link(ダ列特殊連体形, adnominal).
form_link(ダ列タ形, adnominal).
form_link(デアル列基本形, adnominal).
form_link(基本連用形, adverbial).
form_link(ダ列基本連用形, adverbial).

% Whether は makes a topic of the bunsetsu's noun.
is_topic(Bunsetsu) :-
    bunsetsu_morphemes(Bunsetsu, Morphemes),
    append(_, [morpheme(_, _, _, Pos, _, _, *, _), morpheme(_, は, _, 助詞, _, _, _, _)|_], Morphemes),
    Pos \== 助詞, !.

% The senses of the content words. The last word must have one, or be a suffix to one that has: ホテル業界
% is no hotel.
compound(Content, Senses) :-
    reverse(Content, Backwards),
    head_senses(Backwards, Heads, Before),
    member(Head, Heads),
    modifier_senses(Before, 3, [Head], Senses).

head_senses(Backwards, Senses, Before) :-
    (   longest_word(Backwards, Senses0, Before0)
    ->  Senses = Senses0, Before = Before0
    ;   Backwards = [morpheme(_, Lemma, _, Pos, _, _, _, _)|Rest],
        ( Pos == 接尾辞 -> true ; memberchk(Lemma, [付き, つき, 付, 側, 込み, 行き, 発]) ),
        head_senses(Rest, Plain, Before),
        ( bound(Lemma, Bound) -> maplist(bounded(Bound), Plain, Senses) ; Senses = Plain )
    ).

modifier_senses(Backwards, Room, Senses0, Senses) :-
    (   Room > 0, Backwards = [_|Rest]
    ->  Less is Room - 1,
        (   longest_word(Backwards, Choices, Before)
        ->  member(Sense, Choices), modifier_senses(Before, Less, [Sense|Senses0], Senses)
        ;   modifier_senses(Rest, Less, Senses0, Senses)
        )
    ;   Senses = Senses0
    ).

bound(以下, at_most).
bound(以内, at_most).
bound(以前, at_most).
bound(以上, at_least).
bound(以降, at_least).

bounded(Bound, sense(Value, Kinds, Slots), sense(Limit, Kinds, Slots)) :-
    ( Value = quantity(_, _) -> Limit =.. [Bound, Value] ; Limit = Value ).

% The senses of the longest run of up to four last morphemes that has any.
longest_word([Last|Backwards], Senses, Before) :-
    member(Run, [[_, _, _], [_, _], [_], []]),
    append(Run, Before, Backwards),
    foldl(prepend_lemma, Run, '', Stem),
    \+ ( Run == [], Before = [morpheme(_, _, _, _, 数詞, _, _, _)|_] ),
    morpheme_senses(Stem, Last, Senses), !.
longest_word([Counter, morpheme(_, Numeral, _, _, 数詞, _, _, _)|Before], Senses, Before) :-
    morpheme_senses('', Counter, Units),
    maplist(counted(Numeral), Units, Senses).

prepend_lemma(morpheme(_, Lemma, _, _, _, _, _, _), Rest, Joined) :- atom_concat(Lemma, Rest, Joined).

% 何泊 and 数日 say what is counted, but not how many.
counted(Numeral, sense(Unit, Kinds, _), sense(Value, Kinds, [])) :-
    ( numeral_value(Numeral, Number) -> Value = quantity(Number, Unit) ; Value = nil ).

% The senses of the first spelling that the domain knows. Fails if it knows none.
morpheme_senses(Stem, Morpheme, Senses) :-
    spelling(Morpheme, Ending),
    atom_concat(Stem, Ending, Lemma),
    findall(Concept, ( user:sense(Lemma, Concept), ground(Concept) ), Concepts),
    Concepts = [_|_], !,
    maplist(lemma_sense(Lemma), Concepts, Senses).

lemma_sense(Lemma, Concept, Sense) :-
    concept_sense(Concept, Plain),
    ( interrogative(Lemma) -> Plain = sense(_, Kinds, _), Sense = sense(nil, Kinds, []) ; Sense = Plain ).

interrogative(Lemma) :- memberchk(Lemma, [どこ, いつ, いくら, 何, なに, 誰, だれ, どれ, どちら]).

spelling(morpheme(_, Lemma, _, _, _, _, _, _), Lemma).
spelling(morpheme(Surface, Lemma, _, Pos, Subpos, Type, _, _), Spelling) :-
    (   Pos == 形容詞 -> atom_concat(Spelling, だ, Lemma)
    ;   Subpos == サ変名詞 -> atom_concat(Lemma, する, Spelling)
    ;   Type == 母音動詞
    ->  potential(Ending, Plain), atom_concat(Stem, Ending, Lemma), atom_concat(Stem, Plain, Spelling)
    ;   Pos \== 動詞, Surface \== Lemma, Spelling = Surface
    ).

% The lexicon has 泊まれる as a verb of its own.
potential(える, う).
potential(ける, く).
potential(げる, ぐ).
potential(せる, す).
potential(てる, つ).
potential(べる, ぶ).
potential(める, む).
potential(れる, る).
