//! The pairs that each construction gives.

use super::{LIBRARY, RESTAURANT, TRAINS, check};

const PAIRS: &str = "last_turn(interpret, In, reading(_, _, _Pairs)), shown(_Pairs, Out)";

#[test]
fn paraphrases_give_equal_pairs() {
    #[rustfmt::skip]
    check(RESTAURANT, PAIRS, &[
        ("駅前の店 駅前にある店 駅前である店 場所が駅前の店 店は駅前です 店は駅前にあります 店の場所は駅前です", "restaurant.location=station_front"),
        ("安い店 値段が安い店 値段の安い店 安い値段の店 店は安い 店の値段は安い 店は値段が安い 店は安くないですか", "restaurant.price=cheap"),
        ("1000円のカレー 値段が１，０００円のカレー 1000円するカレー カレーは千円だ", "curry.price=quantity(1000,yen)"),
        ("3000円以下のワイン 3000円までのワイン", "wine.price=at_most(quantity(3000,yen))"),
        ("店の個室 個室がある店", "private_room.part_of=restaurant"),
        ("ワインを注文した ワインの注文 注文したワイン", "order.object=wine"),
        ("寿司を食べる 寿司も食べる 寿司が食べたい 食べられる寿司", "eat.object=sushi"),
    ]);
    #[rustfmt::skip]
    check(LIBRARY, PAIRS, &[
        ("京都の図書館 京都にある図書館 図書館は京都にある 京都に図書館がある", "library.location=kyoto"),
        ("歴史の本 歴史についての本 歴史に関する本", "book.topic=history"),
        ("大きな辞書 大きい辞書 辞書は大きい", "dictionary.size=large"),
        ("学生が本を借りた 学生が借りた本 学生の借りた本 本を借りた学生", "borrow.borrower=student borrow.item=book"),
    ]);
}

#[test]
fn particles_and_restrictions_choose_the_attribute() {
    #[rustfmt::skip]
    check(RESTAURANT, PAIRS, &[
        ("3人で7時に個室を予約したい", "reserve.object=private_room reserve.party_size=quantity(3,persons) reserve.time=quantity(7,o_clock)"),
        ("居酒屋で食べる", "eat.site=pub"),
        ("2000円で食べる", "eat.budget=quantity(2000,yen)"),
        ("明日は店へ行く 明日、店に行く", "go.date=tomorrow go.goal=restaurant"),
        ("カレーをゆっくり食べる", "eat.manner=slowly eat.object=curry"),
        ("安く食べる", "eat.budget=cheap"),
        ("寿司とカレーを食べる", "eat.object=curry eat.object=sushi"),
        ("辛くて安いカレー", "curry.price=cheap curry.taste=spicy"),
        ("銀座のラーメン屋", "ramen_shop.location=ginza"),
        ("窓際の店", "seat.position=by_the_window"),
        ("銀座を食べる 寿司に食べる", ""),
    ]);
    #[rustfmt::skip]
    check(TRAINS, PAIRS, &[
        ("東京からの切符 東京発の切符", "ticket.origin=tokyo"),
        ("東京までの切符 東京への切符 東京行きの切符", "ticket.destination=tokyo"),
        ("東京から大阪までの切符", "ticket.destination=osaka ticket.origin=tokyo"),
    ]);
}

#[test]
fn a_denied_quality_is_not_the_quality() {
    #[rustfmt::skip]
    check(RESTAURANT, PAIRS, &[
        ("安くない店 店は安くありません", "restaurant.price=not(cheap)"),
        ("店は駅前じゃない 店は駅前ではありません", "restaurant.location=not(station_front)"),
        ("個室がない店 店に個室はありません", ""),
    ]);
}

#[test]
fn partial_input_gives_the_pairs_so_far() {
    #[rustfmt::skip]
    check(RESTAURANT, PAIRS, &[
        (" 。 銀座の", ""),
        ("銀座の店 銀座の店で 銀座の店で寿司を", "restaurant.location=ginza"),
        ("銀座の店で寿司を食べ", "eat.object=sushi eat.site=restaurant restaurant.location=ginza"),
        ("宇宙の店で石を食べる", "eat.site=restaurant"),
    ]);
}

#[test]
fn the_context_completes_a_short_answer() {
    #[rustfmt::skip]
    check(RESTAURANT, PAIRS, &[
        ("カレーの値段はいくらですか", "curry.price=nil"),
        ("カレーの値段はいくらですか/1000円です", "curry.price=quantity(1000,yen)"),
        ("カレーを食べたい/味は辛いです", "curry.taste=spicy"),
        ("1000円です", ""),
    ]);
}
