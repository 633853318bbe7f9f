:- module(context_search, []).

% Building readings word by word (Ikegaya et al., section 3.1).
%
% A reading of the words so far is a stack of finished phrases. Each new bunsetsu takes some of the top
% ones as its modifiers, and the last takes them all. An arc scores its statistical weight, a reward if the
% domain makes a pair of it, and what that pair gains from earlier ones.
%
% The paper keeps every reading. We keep the best few, and always the best one that still follows the
% statistical tree, so that what the domain does not know is parsed as if there were no domain.
%
%   state(Score, Follows, Stack, Steps)        Steps are step(Arc, Pairs, Agreement), the latest first
%   phrase(Node, Meaning, Cases, Recent)       the cases filled, and the latest pairs below the head
%   node(Index, Word, Heads, Statistical)      Heads are Head-Labels, and labels Weight-Label, best first

:- use_module(library(context_lookup), [completion/4, first/3, support/4]).
:- use_module(library(context_meaning), [join/4, word_meaning/2]).

% What an arc gains if it meets a selectional restriction, and loses for each point of penalty.
reward(2).
penalty(1).
% How far the parser's view of the label counts once the domain has chosen one.
label_trust(0.2).
% The weight of an arc that the context supports levels off here, so that agreement counts however sure of
% itself a model is.
most_doubt(4).
% An arc that the parser finds less likely than this is beyond the context's help.
hopeless(-16).
% How many pairs of a phrase, and how many phrases of the stack, are looked up.
reach(12).

% Readings are Score-reading(Steps, Pairs, Agreement), best first, with the pairs of the last bunsetsu.
readings(Words, Arcs, Tree, Places, Width, Readings) :-
    nodes(Words, 0, Arcs, Tree, Nodes),
    repeated_values(Words, Values),
    read_nodes(Nodes, [repeated(Values)-[]|Places], Width, [state(0, true, [], [])], States),
    maplist(finish(Places), States, Unsorted),
    sort(1, @>=, Unsorted, Readings).

% A sentence that says a value twice has spoken of it, however it is parsed. Otherwise a reading could gain
% by leaving the first without a pair, so that an earlier sentence decides the second.
repeated_values(Words, Values) :-
    findall(Value, ( member(word(_, _, [Senses|_]), Words), last(Senses, sense(Value, _, _)) ), All),
    msort(All, Sorted),
    findall(Value, nextto(Value, Value, Sorted), Repeated),
    sort(Repeated, Values).

nodes([], _, _, _, []).
nodes([Word|Words], Index, Arcs0, Tree0, [node(Index, Word, Heads, Statistical)|Nodes]) :-
    own_arcs(Arcs0, Index, Own, Arcs),
    sort(0, @>=, Own, Sorted),
    group_pairs_by_key(Sorted, Heads),
    ( Tree0 = [arc(_, Head, Label, _)|Tree] -> Statistical = Head-Label ; Statistical = root, Tree = [] ),
    Next is Index + 1,
    nodes(Words, Next, Arcs, Tree, Nodes).

own_arcs([arc(Index, Head, Label, Weight)|Arcs0], Index, [Head-(Weight-Label)|Own], Arcs) :- !,
    own_arcs(Arcs0, Index, Own, Arcs).
own_arcs(Arcs, _, [], Arcs).

read_nodes([], _, _, States, States).
read_nodes([Node|Nodes], Places, Width, States0, States) :-
    Node = node(Index, Word, _, _),
    findall(Meaning, word_meaning(Word, Meaning), Meanings),
    foldl(begin(Node, Meanings), States0, Open, []),
    take_modifiers(Open, Index, Places, Width, Closed, []),
    (   Nodes == []
    ->  include(is_whole, Closed, States1)
    ;   prune(Closed, Width, States1)
    ),
    read_nodes(Nodes, Places, Width, States1, States).

begin(Node, Meanings, state(Score, Follows, Stack, Steps), States, Rest) :-
    foldl(begin(Node, Score, Follows, Stack, Steps), Meanings, States, Rest).

begin(Node, Score, Follows, Stack, Steps, Meaning,
      [state(Score, Follows, [phrase(Node, Meaning, [], [])|Stack], Steps)|States], States).

is_whole(state(_, _, [_], _)).

% Each round lets the new head, on top of the stack, either stop or take the phrase below it.
take_modifiers([], _, _, _, Closed, Closed) :- !.
take_modifiers(Open, Index, Places, Width, Closed0, Closed) :-
    foldl(stop(Index), Open, Closed0, Closed1),
    foldl(attach(Places), Open, Attached, []),
    prune(Attached, Width, Kept),
    take_modifiers(Kept, Index, Places, Width, Closed1, Closed).

% The phrase below must then wait for a later head. A score counts on each waiting phrase's best arc,
% so that readings with few arcs and with many compare fairly.
stop(Index, state(Score0, Follows0, Stack, Steps), States0, States) :-
    Stack = [phrase(Node, _, _, _)|Below],
    (   ( prospect(Node, Index, Prospect) -> true ; Node = node(_, _, _, root), Prospect = 0 ),
        (   Below = [phrase(Waiting, _, _, _)|_]
        ->  prospect(Waiting, Index, _),
            ( Waiting = node(_, _, _, Index-_) -> Follows = false ; Follows = Follows0 )
        ;   Follows = Follows0
        )
    ->  Score is Score0 + Prospect,
        States0 = [state(Score, Follows, Stack, Steps)|States]
    ;   States0 = States
    ).

% The weight of a node's best arc to a head beyond the index.
prospect(node(_, _, [Head-[Weight-_|_]|Heads], _), Index, Best) :-
    Head > Index,
    best_beyond(Heads, Index, Weight, Best).

best_beyond([Head-[Weight-_|_]|Heads], Index, Best0, Best) :-
    Head > Index, !,
    Best1 is max(Best0, Weight),
    best_beyond(Heads, Index, Best1, Best).
best_beyond(_, _, Best, Best).

prune(States, Width, Kept) :-
    map_list_to_pairs(promise, States, Keyed),
    sort(1, @>=, Keyed, Ranked),
    pairs_values(Ranked, Sorted),
    first(Width, Sorted, Best),
    Follower = state(_, true, _, _),
    ( \+ memberchk(Follower, Best), memberchk(Follower, Sorted) -> Kept = [Follower|Best] ; Kept = Best ).

% The score, less what the phrase below the top has lost by letting the top go by.
promise(state(Score, _, Stack, _), Promise) :-
    (   Stack = [phrase(node(Index, _, _, _), _, _, _), phrase(Waiting, _, _, _)|_],
        Waiting = node(Own, _, _, _),
        Before is Index - 1,
        prospect(Waiting, Own, Counted), prospect(Waiting, Before, Left)
    ->  Promise is float(Score + Left - Counted)
    ;   Promise is float(Score)
    ).

attach(Places, State, States0, States) :-
    (   State = state(_, _, [Head, Modifier|Below], _),
        Head = phrase(node(Index, _, _, _), _, _, _),
        Modifier = phrase(node(_, _, Heads, _), _, _, _),
        memberchk(Index-Labels, Heads)
    ->  attachments(Modifier, Head, Labels, Below, Places, Attachments),
        foldl(attached(State), Attachments, States0, States)
    ;   States0 = States
    ).

attached(state(Score0, Follows0, [Head, Modifier|Below], Steps),
         attachment(Label, Weight, Meaning, Closed, Agreement),
         [state(Score, Follows, [phrase(Node, Meaning, Cases, Recent)|Below], [Step|Steps])|States], States) :-
    Head = phrase(Node, _, Cases0, Recent0),
    Modifier = phrase(ModifierNode, _, _, ModifierRecent),
    Node = node(Index, _, _, _),
    ModifierNode = node(Dependent, _, _, Statistical),
    prospect(ModifierNode, Dependent, Counted),
    Score is Score0 + Weight - Counted,
    ( Statistical = Index-_ -> Follows = Follows0 ; Follows = false ),
    ( Label = case(Case) -> Cases = [Case|Cases0] ; Cases = Cases0 ),
    append([Closed, ModifierRecent, Recent0], All),
    reach(Reach), first(Reach, All, Recent),
    Step = step(arc(Dependent, Index, Label, Weight), Closed, Agreement).

% One attachment for each way in which the domain joins the two, or else a single one that adds no pair.
attachments(Modifier, Head, Labels, Below, Earlier, Attachments) :-
    Modifier = phrase(node(_, word(_, Link, _), _, Statistical), Meaning, ModifierCases, _),
    Head = phrase(node(Index, word(_, HeadLink, _), _, _), HeadMeaning, Cases, _),
    exclude(is_taken(Cases, ModifierCases), Labels, Free),
    (   Free = [Best|_]
    ->  ( Statistical = Index-Own, memberchk(OwnWeight-Own, Free) -> Usual = OwnWeight-Own ; Usual = Best ),
        Usual = Weight-Label,
        (   hopeless(Least), Weight > Least, is_known(Meaning), is_known(HeadMeaning),
            findall(Joined, join(Link, Meaning, HeadMeaning, Joined), Joins0), Joins0 \== []
        ->  list_to_set(Joins0, Joins),
            places(Modifier, Head, Below, Earlier, Places),
            maplist(scored(Meaning, HeadMeaning, Free, Usual, Places), Joins, Attachments)
        ;   % Under a noun, the pairs of a topic or a premise would lose their turn in the order of lookup.
            memberchk(Link, [topic, clause]), Statistical \= Index-_, HeadLink = of(_)
        ->  Attachments = []
        ;   Meaning = m(_, _, _, Pairs),
            Attachments = [attachment(Label, Weight, HeadMeaning, Pairs, none)]
        )
    ;   Attachments = []
    ).

is_taken(Cases, _, _-case(Case)) :- memberchk(Case, Cases).
is_taken(_, Cases, _-gap(Case)) :- memberchk(Case, Cases).

is_known(m(Class, Sense, _, _)) :- ( Sense \== none -> true ; Class == existence ).

scored(m(_, _, _, Own), m(_, _, _, Before), Free, Weight0-Label0, Places, joined(Meaning, Closed, Case, Points),
       attachment(Label, Weight, Meaning, Closed, Agreement)) :-
    (   case_label(Case, Wanted), memberchk(WantedWeight-Wanted, Free)
    ->  Label = Wanted, label_trust(Trust), Doubt is Trust * (WantedWeight - Weight0)
    ;   Label = Label0, Doubt = 0
    ),
    Meaning = m(_, _, _, After),
    subtract(After, Before, HeadPairs), subtract(Closed, Own, ModifierPairs),
    append(HeadPairs, ModifierPairs, New),
    foldl(best_support(Places), New, 0-none, Gain-Agreement),
    reward(Reward), penalty(Penalty),
    (   Agreement = agreement(_, Relation, _, _), Relation \== mention
    ->  most_doubt(Most), Statistical is max(Weight0, Most * (exp(Weight0 / Most) - 1))
    ;   Statistical = Weight0
    ),
    Weight is Statistical + Doubt + Reward - Penalty * Points + Gain.

best_support(Places, Pair, Gain0-Agreement0, Best) :-
    support(Pair, Places, Gain, Agreement),
    ( Gain > Gain0 -> Best = Gain-Agreement ; Best = Gain0-Agreement0 ).

case_label(case(Particle), case(Case)) :- particle_case(Particle, Case).
case_label(gap(Particle), gap(Case)) :- particle_case(Particle, Case).

particle_case(が, ga).
particle_case(を, wo).
particle_case(に, ni).
particle_case(と, to).
particle_case(で, de).
particle_case(から, kara).
particle_case(より, yori).
particle_case(へ, he).
particle_case(まで, made).

% The paper's order of lookup: the modifier, its sisters, the topic, a premise clause, earlier sentences.
places(Modifier, Head, Below, Earlier, [modifier-Own, sister-Sisters, topic-Topic, premise-Premise|Earlier]) :-
    phrase_pairs(Modifier, Own),
    phrase_pairs(Head, Sisters),
    reach(Reach), first(Reach, Below, Waiting),
    waiting_pairs(Waiting, [topic], Topic),
    waiting_pairs(Waiting, [clause, adverbial], Premise).

phrase_pairs(phrase(_, m(_, _, _, Own), _, Recent), Pairs) :- append(Own, Recent, Pairs).

waiting_pairs([], _, []).
waiting_pairs([Phrase|Phrases], Links, Pairs) :-
    waiting_pairs(Phrases, Links, Farther),
    (   Phrase = phrase(node(_, word(_, Link, _), _, _), _, _, _), memberchk(Link, Links)
    ->  phrase_pairs(Phrase, Own), append(Own, Farther, Pairs)
    ;   Pairs = Farther
    ).

finish(Places, state(Score0, _, [phrase(_, Meaning, _, _)], Steps), Score-reading(Steps, Pairs, Agreement)) :-
    (   completion(Meaning, Places, Pairs, Agreement)
    ->  reward(Gain)
    ;   Meaning = m(_, _, _, Pairs), Agreement = none, Gain = 0
    ),
    Score is float(Score0 + Gain).
