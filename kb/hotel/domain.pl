% Finding and booking a hotel: a domain for library(context) and library(spoken).

:- use_module(library(context)).

% Lodgings and their rooms

sense(ホテル, hotel).          sense(旅館, inn).              sense(宿, lodging).
sense(民宿, guest_house).      sense(ペンション, pension).    sense(ビジネスホテル, business_hotel).
sense(部屋, room).             sense(客室, room).             sense(ルーム, room).
sense(室, room).               sense(プラン, plan).           sense(コース, plan).

isa(lodging, establishment).   isa(establishment, thing).     isa(plan, bookable).
isa(hotel, lodging).           isa(inn, lodging).             isa(guest_house, lodging).
isa(pension, lodging).         isa(business_hotel, hotel).    isa(bookable, thing).
isa(lodging, accommodation).   isa(room, accommodation).      isa(accommodation, bookable).
isa(establishment, destination).

part_of(room, lodging).

attribute(establishment, location, place).     attribute(establishment, distance, proximity).
attribute(establishment, price, money).        attribute(establishment, size, extent).
attribute(establishment, atmosphere, mood).    attribute(establishment, condition, upkeep).
attribute(establishment, reputation, repute).  attribute(establishment, style, design).
attribute(lodging, facility, amenity).         attribute(lodging, board, meal).
attribute(room, room_type, room_class).        attribute(room, price, money).
attribute(room, size, extent).                 attribute(room, view, scenery).
attribute(room, floor, level).                 attribute(room, smoking, smoking_rule).
attribute(room, equipment, fitting).           attribute(room, atmosphere, mood).
attribute(room, condition, upkeep).            attribute(room, style, design).
attribute(room, capacity, people).
attribute(plan, price, money).                 attribute(plan, board, meal).
attribute(plan, plan_period, duration).        attribute(plan, plan_date, day).
attribute(plan, venue, lodging).               attribute(plan, party_size, people).

sense(シングル, single).       sense(ダブル, double).         sense(ツイン, twin).
sense(スイート, suite).        sense(和室, tatami_room).      sense(洋室, western_room).
sense(禁煙, non_smoking).      sense(喫煙, smoking_allowed).

isa(single, room_class).       isa(double, room_class).       isa(twin, room_class).
isa(suite, room_class).        isa(tatami_room, room_class).  isa(western_room, room_class).
isa(room_class, bookable).     isa(non_smoking, smoking_rule). isa(smoking_allowed, smoking_rule).

% Amenities and fittings

sense(レストラン, restaurant). sense(食堂, restaurant).       sense(バー, bar).
sense(カフェ, cafe).           sense(売店, shop).             sense(店, shop).
sense(温泉, hot_spring).       sense(露天風呂, open_air_bath). sense(大浴場, public_bath).
sense(プール, pool).           sense(サウナ, sauna).          sense(ジム, gym).
sense(駐車場, car_park).       sense(会議室, meeting_room).   sense(ロビー, lobby).
sense(バス, shuttle_bus).      sense(バス, bathtub).          sense(送迎, shuttle_bus).
sense(風呂, bathtub).          sense(シャワー, shower).       sense(トイレ, toilet).
sense(テレビ, television).     sense(冷蔵庫, fridge).         sense(ベッド, bed).
sense(インターネット, internet). sense(エアコン, air_conditioner). sense(机, desk).

isa(venue_amenity, amenity).   isa(venue_amenity, establishment).
isa(eatery, venue_amenity).    isa(eatery, bookable).         isa(bath, venue_amenity).
isa(restaurant, eatery).       isa(bar, eatery).              isa(cafe, eatery).
isa(hot_spring, bath).         isa(open_air_bath, bath).      isa(public_bath, bath).
isa(sauna, bath).              isa(pool, bath).               isa(gym, venue_amenity).
isa(shop, venue_amenity).      isa(car_park, venue_amenity).  isa(car_park, bookable).
isa(meeting_room, venue_amenity). isa(meeting_room, bookable). isa(lobby, venue_amenity).
isa(shuttle_bus, amenity).     isa(shuttle_bus, vehicle).     isa(amenity, thing).
isa(bathtub, fitting).         isa(shower, fitting).          isa(toilet, fitting).
isa(television, fitting).      isa(fridge, fitting).          isa(bed, fitting).
isa(internet, fitting).        isa(air_conditioner, fitting). isa(desk, fitting).
isa(fitting, thing).

attribute(venue_amenity, floor, level).        attribute(eatery, cuisine, cookery).
attribute(eatery, view, scenery).              attribute(bath, view, scenery).
attribute(eatery, smoking, smoking_rule).      attribute(meeting_room, capacity, people).
attribute(fitting, size, extent).              attribute(fitting, condition, upkeep).
attribute(shuttle_bus, price, money).          attribute(shuttle_bus, departure_time, clock_time).

% Meals and papers

sense(食事, meal).             sense(朝食, breakfast).        sense(昼食, lunch).
sense(夕食, dinner).           sense(和食, japanese_food).    sense(洋食, western_food).
sense(中華, chinese_food).     sense(バイキング, buffet).
sense(地図, map).              sense(写真, photo).            sense(パンフレット, brochure).

isa(breakfast, meal).          isa(lunch, meal).              isa(dinner, meal).
isa(meal, bookable).           isa(meal, food).               isa(cookery, food).
isa(japanese_food, cookery).   isa(western_food, cookery).    isa(chinese_food, cookery).
isa(buffet, cookery).          isa(food, thing).
isa(map, paper).               isa(photo, paper).             isa(brochure, paper).
isa(paper, thing).

attribute(meal, cuisine, cookery).             attribute(meal, price, money).
attribute(meal, meal_time, clock_time).        attribute(map, covered_area, place).
attribute(photo, subject, thing).              attribute(photo, subject, place).
attribute(brochure, subject, thing).           attribute(paper, size, extent).
attribute(paper, condition, upkeep).

% Places and ways of getting there

sense(駅前, station_front).    sense(駅, station).            sense(空港, airport).
sense(近く, nearby).           sense(市内, downtown).         sense(郊外, suburbs).
sense(海辺, seaside).          sense(東京, tokyo).            sense(京都, kyoto).
sense(大阪, osaka).            sense(浜松, hamamatsu).        sense(どこ, place).
sense(海, sea).                sense(山, mountain).           sense(湖, lake).
sense(庭, garden).             sense(夜景, night_view).       sense(富士山, mount_fuji).
sense(車, car).                sense(電車, train).            sense(タクシー, taxi).

isa(station_front, place).     isa(station, place).           isa(airport, place).
isa(nearby, place).            isa(downtown, place).          isa(suburbs, place).
isa(seaside, place).           isa(city, place).              isa(place, destination).
isa(tokyo, city).              isa(kyoto, city).              isa(osaka, city).
isa(hamamatsu, city).          isa(sea, scenery).             isa(mountain, scenery).
isa(lake, scenery).            isa(garden, scenery).          isa(night_view, scenery).
isa(mount_fuji, mountain).     isa(car, vehicle).             isa(train, vehicle).
isa(taxi, vehicle).

attribute(nearby, landmark, place).            attribute(nearby, landmark, scenery).

% Quantities. A counter's sense is the unit: 7000円 is quantity(7000, yen).

sense(円, yen).                sense(泊, nights).             sense(日間, days).
sense(日, days).               sense(日, day_of_month).       sense(週間, weeks).
sense(人, persons).            sense(名, persons).            sense(時, o_clock).
sense(階, storey).             sense(いくら, money).          sense(いつ, day).
sense(今日, today).            sense(今夜, today).            sense(明日, tomorrow).
sense(週末, weekend).          sense(来週, next_week).        sense(無料, free).
sense(最上階, top_floor).      sense(地下, basement).         sense(家族, family).

isa(yen, money).               isa(free, money).              isa(nights, duration).
isa(days, duration).           isa(weeks, duration).          isa(day_of_month, day).
isa(today, day).               isa(tomorrow, day).            isa(weekend, day).
isa(next_week, day).           isa(persons, people).          isa(family, people).
isa(o_clock, clock_time).      isa(storey, level).            isa(top_floor, level).
isa(basement, level).

% Qualities

sense(安い, cheap).            sense(格安, cheap).            sense(高い, expensive).
sense(高い, high_up).          sense(広い, large).            sense(大きい, large).
sense(大きな, large).          sense(狭い, small).            sense(小さい, small).
sense(小さな, small).          sense(静かだ, quiet).          sense(にぎやかだ, lively).
sense(新しい, new).            sense(古い, old).              sense(きれいだ, clean).
sense(有名だ, famous).         sense(人気, popular).          sense(和風, japanese_style).
sense(洋風, western_style).    sense(近い, near).             sense(遠い, far).
sense(ゆっくり, leisurely).    sense(すぐ, at_once).

isa(cheap, money).             isa(expensive, money).         isa(high_up, level).
isa(large, extent).            isa(small, extent).            isa(quiet, mood).
isa(lively, mood).             isa(new, upkeep).              isa(old, upkeep).
isa(clean, upkeep).            isa(famous, repute).           isa(popular, repute).
isa(japanese_style, design).   isa(western_style, design).    isa(near, proximity).
isa(far, proximity).           isa(leisurely, pace).          isa(at_once, pace).

attribute(proximity, landmark, place).         attribute(proximity, landmark, scenery).

% Nouns that name an attribute

sense(料金, price).            sense(値段, price).            sense(予算, price).
sense(場所, location).         sense(期間, period).           sense(日程, date).
sense(日付, date).             sense(人数, party_size).       sense(時間, time).
sense(タイプ, room_type).      sense(眺め, view).             sense(景色, view).
sense(雰囲気, atmosphere).     sense(設備, facility).         sense(評判, reputation).

isa(stay_period, period).      isa(plan_period, period).      isa(stay_date, date).
isa(plan_date, date).          isa(meal_time, time).          isa(arrival_time, time).
isa(departure_time, time).     isa(search_area, location).    isa(stay_price, price).
isa(price, information).       isa(location, information).    isa(time, information).
isa(reputation, information).  isa(facility, information).

governs(price, room_type).     governs(price, board).         governs(price, party_size).
governs(room_type, capacity).  governs(view, floor).

% What guests and clerks do

sense(泊まる, stay).           sense(宿泊, stay).             sense(滞在, stay).
sense(予約, reserve).          sense(取る, reserve).          sense(願う, request).
sense(頼む, request).          sense(探す, search).           sense(検索, search).
sense(教える, tell).           sense(知る, learn).            sense(見る, look_at).
sense(見せる, show).           sense(送る, send).             sense(欲しい, want).
sense(希望, want).             sense(いい, prefer).           sense(よい, prefer).
sense(食べる, eat).            sense(入る, enter).            sense(使う, use).
sense(利用, use).              sense(行く, go).               sense(着く, arrive).
sense(到着, arrive).           sense(チェックイン, arrive).   sense(出発, depart).
sense(チェックアウト, depart). sense(キャンセル, cancel).     sense(変更, change).
sense(払う, pay).              sense(支払う, pay).            sense(見える, be_visible).
sense(売る, sell).             sense(買う, buy).              sense(休む, rest).
sense(カード, card).           sense(現金, cash).             sense(電話, telephone).
sense(メール, email).

isa(stay, booking).            isa(reserve, booking).         isa(request, booking).
isa(tell, informing).          isa(learn, informing).         isa(look_at, informing).
isa(show, informing).          isa(send, informing).          isa(prefer, want).
isa(go, travel).               isa(arrive, travel).           isa(cancel, amend).
isa(change, amend).            isa(sell, trade).              isa(buy, trade).
isa(card, tender).             isa(cash, tender).             isa(telephone, channel).
isa(email, channel).

attribute(booking, stay_period, duration).     attribute(booking, stay_date, day).
attribute(booking, party_size, people).        attribute(booking, stay_price, money).
attribute(booking, room_type, room_class).     attribute(stay, lodged_at, accommodation).
attribute(stay, manner, pace).                 attribute(reserve, object, bookable).
attribute(reserve, means, channel).            attribute(reserve, manner, pace).
attribute(request, object, thing).             attribute(search, object, thing).
attribute(search, search_area, place).         attribute(informing, object, thing).
attribute(informing, object, information).     attribute(informing, means, channel).
attribute(want, wanted, thing).                attribute(eat, object, food).
attribute(eat, site, eatery).                  attribute(eat, site, accommodation).
attribute(eat, meal_time, clock_time).         attribute(eat, party_size, people).
attribute(eat, manner, pace).                  attribute(enter, goal, bath).
attribute(enter, manner, pace).                attribute(enter, party_size, people).
attribute(use, object, thing).                 attribute(use, price, money).
attribute(travel, goal, destination).          attribute(travel, means, vehicle).
attribute(travel, origin, place).              attribute(travel, arrival_time, clock_time).
attribute(travel, date, day).                  attribute(depart, departure_time, clock_time).
attribute(depart, date, day).                  attribute(amend, object, bookable).
attribute(amend, object, reserve).             attribute(amend, means, channel).
attribute(pay, object, money).                 attribute(pay, object, price).
attribute(pay, means, tender).                 attribute(be_visible, view, scenery).
attribute(be_visible, origin, room).           attribute(be_visible, origin, establishment).
attribute(trade, object, paper).               attribute(trade, site, establishment).
attribute(rest, site, accommodation).          attribute(rest, manner, pace).

marks(lodged_at, に).          marks(object, を).             marks(wanted, が).
marks(goal, に).               marks(goal, まで).             marks(origin, から).
marks(site, で).               marks(means, で).              marks(search_area, で).
marks(price, で).              marks(party_size, で).         marks(room_type, で).
marks(period, で).             marks(date, に).               marks(date, から).
marks(date, で).               marks(time, に).               marks(view, が).
marks(landmark, に).           marks(landmark, から).
