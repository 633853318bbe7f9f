//! The spoken grammar, from characters to meaning.

use super::{EVERYDAY, HOTEL, RESTAURANT, ask, check, engine};

const PAIRS: &str = "last_turn(understand, In, meaning(_, _Pairs, _, _)), shown(_Pairs, Out)";
const WRITTEN: &str = "last_turn(understand, In, meaning(Out, _, _, _))";

#[test]
fn meaning_and_context_choose_the_words() {
    #[rustfmt::skip]
    check(EVERYDAY, WRITTEN, &[
        ("くるまでよぶ", "来るまで呼ぶ"),
        ("くるまでいく", "車で行く"),
        ("はしでたべる", "箸で食べる"),
        ("はしわたる", "橋渡る"),
        ("あしたいく", "明日行く"),
        ("橋渡った/はしがふるい", "橋が古い"),
        ("箸買った/はしがふるい", "箸が古い"),
        ("きのうともだちがえきでふるいほんをかった", "昨日友達が駅で古い本を買った"),
        (" 。", ""),
    ]);
}

#[test]
fn a_new_fact_overturns_the_segmentation() {
    let mut engine = engine(EVERYDAY);
    assert_eq!(ask(&mut engine, WRITTEN, "くるまでよぶ"), "来るまで呼ぶ");
    engine.once("assertz(attribute(call, means, vehicle))").unwrap();
    assert_eq!(ask(&mut engine, WRITTEN, "くるまでよぶ"), "車で呼ぶ");
    engine.once("assertz(sense(自転車, car))").unwrap();
    assert_eq!(ask(&mut engine, WRITTEN, "じてんしゃでいく"), "自転車で行く");
}

#[test]
fn what_is_unsaid_is_assumed() {
    #[rustfmt::skip]
    check(EVERYDAY, PAIRS, &[
        ("漱石買った 漱石を買った 漱石の本買った 私は漱石の本を買いました", "book.author=soseki buy.agent=speaker buy.object=book"),
        ("本買った えーと、本買っちゃった 本が買いたいんですけど 本読んだ/買った 本読んだ/それ買った", "buy.agent=speaker buy.object=book"),
        ("先生買った 先生が買った", "buy.agent=teacher buy.object=nil"),
        ("本買って下さい 本買った? 本を買いませんか", "buy.agent=hearer buy.object=book"),
        ("何買ったの？", "buy.agent=hearer buy.object=nil"),
        ("学校行く 学校へ行く", "go.agent=speaker go.goal=school"),
        ("先生が本買って読んだ 先生が本を買った。読んだ。", "buy.agent=teacher buy.object=book read.agent=teacher read.object=book"),
        ("本と箸買った", "buy.agent=speaker buy.object=book buy.object=chopsticks"),
        ("昨日買った本読みたい", "buy.agent=speaker buy.date=yesterday buy.object=book read.agent=speaker read.object=book"),
        ("友達が来るまで待つ", "come.agent=friend wait.agent=speaker wait.object=nil wait.until=come"),
    ]);
}

#[test]
fn properties_are_those_that_interpret_finds() {
    #[rustfmt::skip]
    check(RESTAURANT, PAIRS, &[
        ("駅前の店 駅前にある店 店は駅前です 店は駅前にあります 店の場所は駅前です", "restaurant.location=station_front"),
        ("安い店 値段が安い店 店安い 店の値段は安い 店を探してる/安いよ", "restaurant.price=cheap"),
        ("安くない店", "restaurant.price=not(cheap)"),
        ("辛くて安いカレー", "curry.price=cheap curry.taste=spicy"),
        ("3000円以下のワイン", "wine.price=at_most(quantity(3000,yen))"),
        ("銀座のラーメン屋", "ramen_shop.location=ginza"),
        ("カレーの値段はいくらですか/1000円です", "curry.price=quantity(1000,yen)"),
    ]);
    #[rustfmt::skip]
    check(HOTEL, PAIRS, &[
        ("温泉がないホテル ホテルに温泉はありません", "hotel.facility=not(hot_spring)"),
        ("駅に近いホテル", "hotel.distance=near near.landmark=station"),
        ("ダブルルーム2泊予約します", "reserve.object=room reserve.stay_period=quantity(2,nights) room.room_type=double"),
    ]);
}

#[test]
fn the_context_moves_an_arc() {
    let goal = "atom_concat(In, '/近くの地図売ってる店', _Dialogue), last_turn(understand, _Dialogue, meaning(_, _Pairs, _, _)),
        memberchk(pair(Out, _, nearby), _Pairs)";
    check(HOTEL, goal, &[("近くにある店で買いたい", "shop"), ("近くの地図欲しい", "map")]);
}

#[test]
fn a_reading_costs_the_sum_of_its_proof_and_the_cheapest_comes_first() {
    let sum = "sum(assumed(_, Cost), Cost). sum(merged(_), 0). sum(proof(cost(Cost), _), Cost) :- !.
        sum(proof(_, Proofs), Sum) :- maplist(sum, Proofs, Costs), sum_list(Costs, Sum).";
    let goal = "atom_chars(In, _Chars),
        findall(_C-_S, ( limit(10, abduce(utterance([], _Chars, []), _, _C, [proof(_P)])), once(sum(_P, _S)) ), _All),
        ( _All = [_, _|_], msort(_All, _All), forall(member(_C-_S, _All), _C =:= _S) -> Out = fine ; Out = wrong )";
    check(
        &format!("{EVERYDAY}{sum}"),
        goal,
        &[("漱石買った くるまでいく 昨日本屋で漱石の古い小説買って読んだ", "fine")],
    );
}

#[test]
fn what_nothing_explains_is_named() {
    let goal = "catch(understand(In, [], _, _), error(existence_error(explanation, Out), _), true)";
    check(
        EVERYDAY,
        goal,
        &[("本を宇宙で買った", "宇宙"), ("UFO買った", "UFO"), ("本を寿司に食べた", "本を寿司に")],
    );
}
