:- module(spoken_words, []).

% The spoken grammar's words, from the lattice of ja_morpheme/4.

:- use_module(library(context_domain), [concept_sense/2, is_value/1]).
:- use_module(library(context_numbers), [numeral_value/2]).
:- use_module(library(context_words), [bound/2, existence_verb/1, interrogative/1, light_verb/1]).
:- use_module(library(spoken_endings), [endings//4, function//5]).
:- use_module(library(spoken_lexicon), [content//5, listed//3]).

% lattice(?Class, -Value, -Written, -Cost)//
%
% Each word of a class that can start the text, once, at its least cost. It takes with it the endings that
% carry no pair, and any punctuation. The cut in a branch keeps the chart out, so a proof shows one step.
lattice(Class, Value, Written, Cost) --> ( \+ [_], !, { fail } ; cheapest(Class, Value, Written, Cost) ).

cheapest(Class, Value, Written, Cost, Chars, Rest) :-
    findall(w(Class, Value, Left)-(Sum-Parts),
            ( lexical(Class, Value, Parts, Chars, After), marks(After, End),
              length(End, Left), pairs_values(Parts, Costs), sum_list(Costs, Sum) ),
            Found),
    msort(Found, Sorted),
    group_pairs_by_key(Sorted, Groups),
    member(w(Class, Value, Left)-[Least-Best|_], Groups),
    pairs_keys(Best, Surfaces), atomic_list_concat(Surfaces, Written),
    Cost is round(10 * Least),
    length(Chars, All), Used is All - Left, length(Prefix, Used), append(Prefix, Rest, Chars).

marks --> [Char], { sub_atom('、。，．,.？?！!…「」『』 　\t\r\n', _, 1, _, Char) }, !, marks.
marks --> [].

% Parts are Written-Cost, one for each morpheme.
lexical(noun, Value, Parts) --> noun(Value, _, Parts).
lexical(adverb, Value, Parts) --> ( noun(Value, 数詞, Parts) ; noun(Value, 時相名詞, Parts) ).
lexical(adverb, Value, [Part]) -->
    content([副詞, 形容詞], Value, _, Form, Part), { memberchk(Form, [*, 基本連用形, ダ列基本連用形]) }.
lexical(verb(Ending), Event, Parts) --> stem(Event, Form, Parts, Endings), endings(Form, Ending, _, Endings).
lexical(adjective(Ending), Value, [Part|Parts]) -->
    content([形容詞, 連体詞], Quality, _, Form, Part), { is_quality(Quality) },
    endings(Form, Ending, Polarity, Parts), { polar(Polarity, Quality, Value) }.
lexical(existence(Ending), Polarity, [Part|Parts]) -->
    function(Lemma, 動詞, _, Form, Part), { existence_verb(Lemma) }, endings(Form, Ending, Polarity, Parts).
lexical(existence(Ending), Polarity, [Part|Parts]) -->
    function(ない, 形容詞, _, Form, Part), endings(Form, Ending, _, Parts),
    { Ending == request -> Polarity = affirmed ; Polarity = denied }.
lexical(copula(Ending), Polarity, [Part|Parts]) -->
    function(_, 判定詞, _, Form, Part), endings(Form, Ending, Polarity, Parts).
lexical(particle, Marker, [Part|Parts]) --> function(Lemma, 助詞, _, _, Part), marker(Lemma, Marker, Parts).
lexical(determiner, none, [Part]) --> function(_, 指示詞, 連体詞形態指示詞, _, Part).
lexical(pronoun, none, [Part]) -->
    function(Lemma, _, _, *, Part), { memberchk(Lemma, [それ, これ, あれ, そこ, ここ, あそこ, 彼, 彼女]) }.
lexical(filler, none, [Written-Cost]) -->
    function(Lemma, Pos, _, _, Written-Own),
    { memberchk(Pos, [感動詞, 副詞, 接続詞]), \+ user:sense(Lemma, _),
      % The lattice guesses at unknown words too, and a guess would let anything pass for a filler.
      Own < 16, Cost is Own + 4 }.
lexical(filler, none, [Written-12]) -->
    { member(Chars, ["えーと", "ええと", "えっと", "えーっと", "あのー", "あのう", "うーん", "はい", "すみません", "ありがとう"]) },
    Chars, { atom_chars(Written, Chars) }.

polar(affirmed, Value, Value).
polar(denied, Value, not(Value)).

% 安い is the value of an attribute. 欲しい is not, and counts as a verb.
is_quality(Concept) :- concept_sense(Concept, Sense), is_value(Sense).

marker(Lemma, Marker, Parts) -->
    (   { memberchk(Lemma, [は, も, って, なら]) }
    ->  { Marker = topic(Lemma), Parts = [] }
    ;   { memberchk(Lemma, [や, とか]) }
    ->  { Marker = conjunct(Lemma), Parts = [] }
    ;   { memberchk(Lemma, [が, を, に, で, と, から, より, へ, まで, の]), Marker = case(Lemma) },
        (   { Parts = [] }
        ;   function(Focus, 助詞, _, _, Part), { memberchk(Focus, [は, も]), Parts = [Part] }
        )
    ).

noun(Value, Subpos, Parts) -->
    honorific(Parts, [Part|Suffixes]),
    ( content([名詞, 指示詞], Concept, Subpos, _, Part) ; listed(Concept, Subpos, Part) ),
    { Part = Written-_, ( interrogative(Written) -> Value = which(Concept) ; Value = Concept ) },
    suffix([さん, 様, たち, 達, だけ, 付き, つき], Suffixes).
noun(Value, 数詞, [Numeral, Counter|Parts]) -->
    function(Digits, 名詞, 数詞, _, Numeral),
    ( content([接尾辞, 名詞], Unit, _, *, Counter) ; listed(Unit, _, Counter) ),
    (   { numeral_value(Digits, Number) }
    ->  measure(quantity(Number, Unit), Value, Parts)
    ;   { Value = which(Unit), Parts = [] }
    ).

measure(Quantity, Quantity, Parts) --> suffix([くらい, ぐらい, ほど, だけ, 頃, ごろ], Parts).
measure(Quantity, Limit, [Part]) -->
    function(Lemma, _, _, *, Part), { bound(Lemma, Bound), Limit =.. [Bound, Quantity] }.

suffix(_, []) --> [].
suffix(Lemmas, [Part]) --> function(Lemma, _, _, *, Part), { memberchk(Lemma, Lemmas) }.

honorific(Parts, Parts) --> [].
honorific([Part|Parts], Parts) -->
    \+ \+ ( [Char], { memberchk(Char, [お, ご, 御]) } ),
    function(Lemma, 接頭辞, _, _, Part), { memberchk(Lemma, [お, ご, 御]) }.

% 買う, 欲しい, 予約する, お願いする
stem(Event, Form, Parts, Rest) -->
    honorific(Parts, [Part|More]),
    content([動詞, 形容詞, 名詞], Event, Tag, Own, Part),
    (   { Own \== *, \+ ( Tag == 形容詞, is_quality(Event) ), Form = Own, More = Rest }
    ;   { Tag == サ変名詞 ; Tag == 動詞, Own == 基本連用形, Parts = [_, Part|_] },
        function(Light, 動詞, _, Form, Verb), { ( light_verb(Light) ; Light == くださる ), More = [Verb|Rest] }
    ).
