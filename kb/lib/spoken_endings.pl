:- module(spoken_endings, []).

% What may follow the stem of a predicate, in the spoken grammar.

% endings(+Form, -Ending, -Polarity, -Parts)//
%
% The auxiliaries and particles after a word in the given conjugated form, as Written-Cost. Ending is plain
% (a noun may follow), conjunctive, final, or request (the hearer is asked to act or to answer). Polarity is
% affirmed or denied, and a negative question denies nothing.
endings(Form, Ending, Polarity, Parts) -->
    auxiliaries(Form, Last, Lemmas, Parts, Particles), { ends(Last, Own) },
    closing(Own, Closed, Particles),
    stop(Closed, Stopped),
    { ( has_any(Lemmas, [くださる, 下さる, もらえる, いただける, ほしい]) -> Ending = request ; Ending = Stopped ),
      ( Ending \== request, has_any(Lemmas, [ない, ぬ]) -> Polarity = denied ; Polarity = affirmed ) }.

has_any(Lemmas, Wanted) :- member(Lemma, Lemmas), memberchk(Lemma, Wanted), !.

auxiliaries(Form, Form, [], Parts, Parts) --> [].
auxiliaries(Form, Last, [Lemma|Lemmas], [Part|Parts], Rest) -->
    { follows(Form, Allowed) },
    function(Lemma, Pos, _, Next, Part), { memberchk(Lemma, Allowed), memberchk(Pos, [接尾辞, 助動詞, 判定詞]) },
    auxiliaries(Next, Last, Lemmas, Parts, Rest).

% The passive and the causative are not here, since they would change the case frame.
follows(Form, Lemmas) :-
    (   memberchk(Form, [基本連用形, ダ列タ系連用ジャ形]) -> Lemmas = [ます, たい, ない, なさる]
    ;   Form == 未然形 -> Lemmas = [ない, ぬ, られる]
    ;   Form == タ系連用テ形
    ->  Lemmas = [いる, る, ある, おく, みる, くる, いく, しまう, あげる, くれる, もらう, くださる, 下さる, もらえる, いただける, ほしい]
    ;   Form == タ系連用チャ形 -> Lemmas = [う]
    ;   Form == タ接連用形 -> Lemmas = [とく, どく]
    ;   memberchk(Form, [基本形, タ形, 音便基本形, ダ列基本連体形]) -> Lemmas = [のだ, んだ, だ, です, だろう, らしい, みたいだ]
    ).

ends(Form, Ending) :-
    (   memberchk(Form, [基本形, タ形, ダ列基本連体形, *]) -> Ending = plain
    ;   memberchk(Form, [タ系連用テ形, 基本条件形, タ系条件形, ダ列タ系連用テ形]) -> Ending = conjunctive
    ;   memberchk(Form, [意志形, 音便基本形, 音便条件形２, ダ列タ形, デス列基本形, デス列タ形, デス列基本推量形])
    ->  Ending = final
    ;   Form == 命令形 -> Ending = request
    ).

% Up to two particles: 買ったよね, 買ったけど.
closing(Ending, Ending, []) --> [].
closing(Own, Ending, [Part|Parts]) -->
    function(Lemma, 助詞, _, _, Part),
    { closes(Lemma, Closed), ( Own == request -> Ending = request ; Ending = Closed ) },
    (   { Parts = [] }
    ;   function(Last, 助詞, 終助詞, _, Extra), { closes(Last, final), Parts = [Extra] }
    ).

closes(Particle, Ending) :-
    (   memberchk(Particle, [よ, ね, な, の, わ, ぞ, かな, っけ]) -> Ending = final
    ;   memberchk(Particle, [から, けど, けれど, けれども, が, し]) -> Ending = conjunctive
    ;   Particle == か -> Ending = request
    ).

% Punctuation is all that a transcript keeps of the intonation.
stop(Own, Ending, Chars, Chars) :-
    (   Chars = [Mark|_], memberchk(Mark, [?, '？']) -> Ending = request
    ;   Own == plain, Chars = [Mark|_], memberchk(Mark, ['。', '．', !, '！']) -> Ending = final
    ;   Ending = Own
    ).

% Any morpheme of the lattice, whether or not the domain knows it.
function(Lemma, Pos, Subpos, Form, Surface-Cost, Chars, Rest) :-
    ja_morpheme(Chars, Rest, morpheme(Surface, Lemma, _, Pos, Subpos, _, Form, _), Cost).
