:- module(context_meaning, []).

% How the meaning of a modifier joins the meaning of its head (Ikegaya et al., section 2.1 and table 1).
%
% A phrase means m(Class, Sense, Claims, Pairs). Pairs are those of its head word so far. A claim is a
% value that still lacks its holder: 安い claims cheap of whatever it will describe. In
% claim(Attribute, Sense), Attribute is any, or narrows the choice as 料金が does in 料金が安い.
% All paraphrases end by settling the same claims on the same holder, which makes their pairs equal.

:- use_module(library(context_domain), [in_line/2, is_attribute/1, is_value/1, meets/3, particles/2, takes/2]).

% Each meaning that a word can have alone. The earlier parts of a compound act as の phrases.
word_meaning(word(Class, _, Compounds), Meaning) :-
    (   Compounds == []
    ->  Meaning = m(Class, none, [], [])
    ;   member(Senses, Compounds),
        reverse(Senses, [Head|Modifiers]),
        simple_meaning(Class, Head, Simple),
        foldl(compounded, Modifiers, Simple, Meaning)
    ).

% A noun may name an attribute, as 料金 does. It may also be a thing, as 著者 is, and then it has both meanings.
simple_meaning(Class, Sense, Meaning) :-
    Sense = sense(Name, Kinds, Slots),
    (   is_verbal(Class)
    ->  Meaning = m(Class, Sense, [], [])
    ;   Class \== adjective, atom(Name), is_attribute(Name)
    ->  (   once(( Slots \== [] ; takes(Name, Sense) )), Meaning = m(Class, Sense, [claim(any, Sense)], [])
        ;   Meaning = m(Class, sense(Name, Kinds, [name]), [], [pair(nil, Name, nil)])
        )
    ;   Meaning = m(Class, Sense, [claim(any, Sense)], [])
    ).

attribute_name(sense(Name, _, [name]), Name).

compounded(Sense, m(Class, Head, Claims0, Pairs0), m(Class, Head, Claims, Pairs)) :-
    findall(Penalty-(Claims1-Pairs1),
            ( simple_meaning(noun, Sense, Modifier),
              join(of(の), Modifier, m(noun, Head, Claims0, Pairs0), Joined),
              Joined = joined(m(_, _, Claims1, Pairs1), _, _, Penalty) ),
            Choices),
    ( keysort(Choices, [_-(Claims-Pairs)|_]) -> true ; Claims = Claims0, Pairs = Pairs0 ).

is_verbal(verb).
is_verbal(existence).

% join(+Link, +Modifier, +Head, -joined(Meaning, Closed, Case, Penalty))
%
% Each way in which the domain lets the modifier join the head. Meaning is the head's afterwards, and
% Closed are the modifier's pairs, which nothing changes any more. Case is the label that the arc should
% have, as case(Particle) or gap(Particle), or else any.
join(Link, Modifier, Head, Joined) :-
    Modifier = m(ModifierClass, _, _, _),
    Head = m(Class, _, _, _),
    (   is_nominal(ModifierClass), argument_link(Link, Class), Class \== noun
    ->  argument(Link, Modifier, Head, Joined)
    ;   Class == noun, is_subject(Link), ModifierClass == noun, Link \= of(_)
    ->  subject(Modifier, Head, Joined)
    ;   is_nominal_head(Class), adnominal_link(Link)
    ->  adnominal(Link, Modifier, Head, Joined)
    ;   Link == adverbial, Class == verb
    ->  adverbial(Modifier, Head, Joined)
    ;   conjunct(Link, Modifier, Head, Joined)
    ).

is_nominal(noun).
is_nominal(adverb).

is_nominal_head(noun).
is_nominal_head(copula).

argument_link(case(_), _).
argument_link(topic, _).
argument_link(bare, _).
argument_link(of(の), Class) :- Class \== copula.

% の marks the subject of a relative clause: 温泉のあるホテル.
is_subject(case(が)).
is_subject(topic).
is_subject(of(の)).

adnominal_link(of(_)).
adnominal_link(adnominal).

% A noun phrase or an adverb, and a predicate

argument(Link, Modifier, Head, Joined) :-
    (   Head = m(existence, _, _, _)
    ->  participant(Link, Modifier, Head, Joined)
    ;   case_phrase(Link, Modifier, Head, Joined)
    ;   Head = m(Class, _, _, _), Class \== verb, is_subject(Link),
        subject(Modifier, Head, Joined)
    ).

% ホテルに泊まる, 3日間泊まる, 駅に近い; and 安い料金で泊まる, where the claim fills the slot.
case_phrase(Link, m(_, Sense, Claims, Own), m(Class, Head, Claims0, Pairs0),
            joined(m(Class, Head, Claims1, Pairs), Closed, Case, Penalty)) :-
    Class \== copula, Sense \== none,
    ( Claims = [Claim|Conjuncts] ; Claims == [], Claim = claim(any, Sense), Conjuncts = [] ),
    fill(Head, Pairs0, Claim, Pair, Fit),
    Pair = pair(Holder, Attribute, _),
    marked(Link, Attribute, Case, Mark),
    % However well the context would like it, a verb has one subject and one object.
    \+ ( memberchk(Link, [case(が), case(を)]), memberchk(pair(Holder, Attribute, _), Pairs0) ),
    findall(pair(Holder, Shared, Value),
            ( member(Other, Conjuncts), ( Other = claim(any, _) -> Shared = Attribute ; true ),
              once(fill(Head, [], Other, pair(Holder, Shared, Value), _)) ),
            Others),
    append([Pair|Others], Pairs0, Pairs),
    Claim = claim(_, Filler),
    ( Class == verb -> Claims1 = [claim(Attribute, Filler)|Claims0] ; Claims1 = Claims0 ),
    ( Filler == Sense -> exclude(is_empty, Own, Closed) ; Closed = [] ),
    Penalty is Fit + Mark.

is_empty(pair(nil, _, nil)).

% How well a link goes with the particles that mark an attribute.
marked(Link, Attribute, Case, Penalty) :-
    particles(Attribute, Particles),
    (   Link = case(Particle)
    ->  Case = Link,
        (   memberchk(Particle, Particles) -> Penalty = 0
        ;   alternates(Particle, Usual), memberchk(Usual, Particles) -> Penalty = 0.5
        )
    ;   Link == bare
    ->  Case = any, Penalty = 0.5
    ;   Link == topic
    ->  ( Particles = [Particle|_] -> Case = case(Particle), Penalty = 0 ; Case = any, Penalty = 0.5 )
    ;   Link == of(の), memberchk(が, Particles)
    ->  Case = any, Penalty = 0.5
    ).

alternates(が, を).
alternates(を, が).
alternates(へ, に).
alternates(へ, まで).
alternates(に, へ).

% ホテルは安い and ホテルは駅前です settle the claims. 料金が安い only narrows them, unless the price has an owner.
subject(m(_, Sense, _, Own), m(Class, Head, Claims0, Pairs0),
        joined(m(Class, Head, Claims, Pairs), Closed, any, Penalty)) :-
    (   select(pair(Holder, Attribute, nil), Own, Closed), attribute_name(Sense, _)
    ->  narrowed(Attribute, Claims0, Claims, Value),
        Pairs = [pair(Holder, Attribute, Value)|Pairs0], Penalty = 0
    ;   settle(Sense, Own, Claims0, Settled, Penalty),
        settled(Settled, Pairs0, Pairs),
        Claims = [claim(any, Sense)], Closed = Own
    ).

narrowed(Attribute, [claim(any, Sense)|Claims], [claim(Attribute, Sense)|Claims], Value) :-
    takes(Attribute, Sense),
    Sense = sense(Value, _, _).

% ある says no more than の does: it relates its participants, in whichever order they come. Until two have
% met, a participant fills a slot of the verb's own, if the domain gives it any.
participant(Link, Modifier, Head, Joined) :-
    Modifier = m(_, Sense, Claims, Own),
    Head = m(Class, Verb, Waiting, Pairs0),
    Sense \== none,
    ( Link = case(Particle) -> memberchk(Particle, [が, に]) ; true ),
    (   Waiting \== [], \+ \+ relate(Sense, Own, Claims, Waiting, _, _)
    ->  relate(Sense, Own, Claims, Waiting, Settled, Fit),
        exclude(held_by(Verb), Pairs0, Kept), append(Settled, Kept, Pairs),
        role_penalty(Link, Sense, Settled, Role), Penalty is Fit + Role,
        Joined = joined(m(Class, Verb, [claim(any, Sense)], Pairs), Own, any, Penalty)
    ;   append(Claims, Waiting, More),
        (   case_phrase(Link, Modifier, Head, joined(m(_, _, _, Pairs), _, Case, Penalty))
        *-> true
        ;   Pairs = Pairs0, Case = any, Penalty = 1
        ),
        Joined = joined(m(Class, Verb, More, Pairs), Own, Case, Penalty)
    ).

held_by(sense(Concept, _, _), pair(Concept, _, _)).

% Where either could hold the other, the topic does.
role_penalty(Link, Sense, [Pair|_], Penalty) :-
    ( Link == topic, \+ held_by(Sense, Pair) -> Penalty = 0.25 ; Penalty = 0 ).

% The sense holds what is claimed or, failing that, a thing claimed holds it: ホテルの温泉.
relate(Sense, Own, _, Claims, Pairs, Penalty) :-
    settle(Sense, Own, Claims, Pairs, Penalty).
relate(_, _, OwnClaims, [claim(any, Holder)|_], Pairs, Penalty) :-
    settle(Holder, [], OwnClaims, Pairs, Fit),
    Penalty is Fit + 0.25.

% A modifier of a noun

adnominal(Link, Modifier, Head, Joined) :-
    Head = m(_, Sense, _, _), Sense \== none,
    (   attribute_name(Sense, Name)
    ->  of_attribute(Name, Modifier, Head, Joined)
    ;   Modifier = m(verb, _, _, _)
    ->  relative_clause(Modifier, Head, Joined)
    ;   description(Link, Modifier, Head, Joined)
    ;   Modifier = m(Class, _, _, _), memberchk(Class, [adjective, existence]),
        \+ description(Link, Modifier, Head, _),
        relative_clause(Modifier, Head, Joined)
    ).

% 駅前のホテル, 安いホテル, 料金が安いホテル, 駅前にあるホテル
description(Link, m(Class, Modifier, Claims, Own), m(HeadClass, Sense, HeadClaims, Pairs0),
            joined(m(HeadClass, Sense, HeadClaims, Pairs), Closed, any, Penalty)) :-
    relate(Sense, Pairs0, HeadClaims, Claims, Settled, Fit),
    (   Link = of(Particle), Particle \== の, Modifier \= sense(at_most(_), _, _)
    ->  Settled = [pair(_, Attribute, _)|_],
        ( particles(Attribute, []) -> Mark = 1 ; once(marked(case(Particle), Attribute, _, Mark)) )
    ;   Mark = 0
    ),
    Penalty is Fit + Mark,
    append(Settled, Pairs0, Pairs),
    ( Class == existence -> exclude(held_by(Modifier), Own, Kept) ; Kept = Own ),
    exclude(is_unowned, Kept, Closed).

is_unowned(pair(nil, _, _)).

% Pairs that have found their holder take the place of those that had none.
settled(Settled, Pairs0, Pairs) :-
    exclude(is_unowned, Pairs0, Kept),
    append(Settled, Kept, Pairs).

% 地図を売っている店: the noun fills a slot that the clause left empty. It also takes over what the clause
% says of attributes that it shares, so 7000円で泊まれるホテル costs 7000 yen.
relative_clause(m(_, Verb, Claims, Own), m(Class, Sense, HeadClaims, Pairs0),
                joined(m(Class, Sense, HeadClaims, Pairs), Closed, Case, Penalty)) :-
    findall(Pair, ( member(Claim, Claims), Claim \= claim(any, _),
                    once(fill(Sense, Pairs0, Claim, Pair, 0)) ), Shared),
    (   fill(Verb, [], claim(any, Sense), Gap, Penalty),
        Gap = pair(_, Attribute, _), \+ memberchk(pair(_, Attribute, _), Own)
    *-> Closed = [Gap|Own],
        ( particles(Attribute, [Particle|_]) -> Case = gap(Particle) ; Case = any )
    ;   Shared \== [], Closed = Own, Case = any, Penalty = 1
    ),
    append(Shared, Pairs0, Pairs).

% ホテルの料金 and 泊まる期間 name the attribute's holder; 安い料金 and 7000円の料金 give its value.
of_attribute(Name, m(ModifierClass, Sense, Claims, Own), m(Class, Head, HeadClaims0, Pairs0),
             joined(m(Class, Head, HeadClaims, [Pair|Others]), Own, any, Penalty)) :-
    select(pair(Holder0, Attribute0, Value0), Pairs0, Others),
    (   Holder0 == nil, Sense = sense(_, _, Slots),
        member(slot(Holder, Attribute, _, Penalty), Slots),
        in_line(Attribute, Name),
        Pair = pair(Holder, Attribute, Value0), HeadClaims = HeadClaims0
    ;   Value0 == nil, \+ is_verbal(ModifierClass),
        narrowed(Attribute0, Claims, HeadClaims, Value),
        Pair = pair(Holder0, Attribute0, Value), Penalty = 0
    ).

% Other modifiers

% 安く泊まる
adverbial(m(adjective, _, Claims, Own), m(verb, Verb, Claims0, Pairs0),
          joined(m(verb, Verb, [claim(Attribute, Sense)|Claims0], [Pair|Pairs0]), Closed, any, Penalty)) :-
    Claims = [Claim|_], Claim = claim(_, Sense),
    fill(Verb, Pairs0, Claim, Pair, Penalty),
    Pair = pair(_, Attribute, _),
    exclude(is_unowned, Own, Closed).

% 東京から大阪までの切符: the start of a range goes where its end does, as an attribute that から marks.
conjunct(case(から), m(noun, Start, _, Own), m(noun, End, Claims0, Pairs),
         joined(m(noun, End, Claims, Pairs), Own, any, 1)) :-
    are_alike(Start, End),
    user:marks(Attribute, から), takes(Attribute, Start),
    append(Claims0, [claim(Attribute, Start)], Claims).
% 安くて広い and 温泉とプール pool their claims.
conjunct(Link, m(Class, Modifier, Claims, Own), m(HeadClass, Sense, Claims0, Pairs0),
         joined(m(HeadClass, Sense, Pooled, Pairs0), Closed, any, 1)) :-
    Claims \== [], Class \== verb, HeadClass \== verb,
    (   memberchk(Link, [and, case(と)])
    ->  Class == noun, HeadClass \== existence, are_alike(Modifier, Sense)
    ;   memberchk(Link, [clause, adverbial]), Class \== noun, HeadClass \== noun,
        ( HeadClass == existence -> true ; Claims0 = [claim(_, Value)|_], is_value(Value) )
    ),
    append(Claims0, Claims, Pooled),
    ( Class == existence -> exclude(held_by(Modifier), Own, Kept) ; Kept = Own ),
    exclude(is_unowned, Kept, Closed).

are_alike(sense(_, [_|Kinds], _), sense(_, [_|Others], _)) :- member(Kind, Kinds), memberchk(Kind, Others), !.

% Selectional restriction

% The pairs that claims give a holder. The first that fits may do so in any way, the rest in their best.
settle(Holder, Own, [Claim|Claims], Pairs, Penalty) :-
    (   fill(Holder, Own, Claim, Pair, Penalty)
    *-> findall(Other, ( member(Next, Claims), best_fill(Holder, Own, Next, Other) ), Others),
        Pairs = [Pair|Others]
    ;   settle(Holder, Own, Claims, Pairs, Penalty)
    ).

best_fill(Holder, Own, Claim, Best) :-
    findall(Penalty-Pair, fill(Holder, Own, Claim, Pair, Penalty), Choices),
    keysort(Choices, [_-Best|_]).

% A slot of the holder's that takes the claim. One that already has a value is a second choice.
fill(sense(_, _, Slots), Own, claim(Wanted, Sense), pair(Holder, Attribute, Value), Penalty) :-
    member(slot(Holder, Attribute, Restriction, Distance), Slots),
    meets(Sense, Restriction, Vagueness),
    ( Wanted == any -> true ; in_line(Attribute, Wanted) ),
    Sense = sense(Value, _, _),
    ( memberchk(pair(Holder, Attribute, _), Own) -> Again = 1 ; Again = 0 ),
    Penalty is Distance + Vagueness + Again.
