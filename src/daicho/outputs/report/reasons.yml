# The fixed phrases in the marts' reasons, with their Japanese. They are replaced in this order. {} is {1}, {2} in turn.
# GC repo eligibility
the basket is not one that JSCC clears: JSCCが清算するバスケットではない
it was applied for outside the hours: 受付時間外の申込み
the start date does not fit the trade date and the time of application: スタート日が約定日・申込時刻と合わない
it runs for too long: 取引期間が上限を超える
its end is not fixed: エンド日またはエンド金額が未確定
its end is not a business day after its start: エンド日がスタート日より後の営業日ではない
the start amount is not a positive multiple of the unit: スタート金額が単位の正の整数倍ではない
an amount is too large: 金額が上限を超える
the end amount is not positive whole yen: エンド金額が正の整数ではない
it is not priced with accrued interest: 利含み価格ではない
it may be repriced: リプライシングがある
it has a haircut: ヘアカットがある
a trust account needs a fund code: 信託口にファンドコードがない
a GC_ONLY account clears only GC repos: 後決めレポ専用口座は銘柄後決めレポだけを清算する
a REPO_ONLY account clears no outright trade: レポ専用口座は売買を清算しない
a REPO_ONLY account clears no end on its own: レポ専用口座はエンドのみの引受けをしない
# Balance notices
its face is not above zero: 額面が正ではない
no basket takes its type of issue: どのバスケットの対象でもない種類の銘柄
its issue has matured: 償還済みの銘柄
its issue pays a coupon or redeems on the next business day: 翌営業日に利払または償還がある銘柄
its issue has no price or no coupon: 時価または利率がない銘柄
"Rows of balance notices that cannot be allocated: {}, such as {}. marts.fct_gc_repo_unused_rows says why.": 割当可能残高通知のうち{1}行は割り当てできません（例：{2}）。理由は marts.fct_gc_repo_unused_rows を参照してください。
"JSDA's prices do not show which line is {}, as several have its coupon and maturity. Give its issue_code in jgb_issues.": 売買参考統計値に{1}と利率・償還日が同じ銘柄が複数あり、特定できません。jgb_issues に issue_code を指定してください。
# Results and fails
"no notice of the deliverer, and no JSCC result, for ": 渡方の残高通知もJSCCの割当結果もない：
no notice of the deliverer: 渡方の残高通知がない
"the trades and prices do not fit the JSCC result for ": 取引・価格がJSCCの割当結果と合わない：
" round {}": " 第{1}回"
its day is not a business day: 営業日ではない
its face is not whole yen above zero: 額面が正の整数ではない
it names no issue: 銘柄がない
no such settlement is known: 該当する決済がない
more failed than was due: フェイルの額面が決済数量を超える
it settled no later than its own day: 決済日がフェイルの翌日以降ではない
"Allocations of yours that are unknown without a JSCC result: {}, from {}. marts.fct_gc_repo_positions lists them.": JSCCの割当結果がないため不明な自社の割当てが{1}件あります（{2}以降）。marts.fct_gc_repo_positions を参照してください。
"JSCC results that do not fit the trades and prices loaded: {}, from {}. marts.fct_gc_repo_positions lists them.": 取引・価格と合わないJSCCの割当結果が{1}件あります（{2}以降）。marts.fct_gc_repo_positions を参照してください。
another row of the same result is not used: 同じ割当結果に使用できない行がある
"Rows of {} that are not used: {}. marts.fct_gc_repo_unused_rows says why.": "{1}の{2}行を使用していません。理由は marts.fct_gc_repo_unused_rows を参照してください。"
"Shortfalls that rest only on a JSCC result being small: {}, from {}. Check its face, and load the next round.": JSCCの割当結果が少ないことだけから割当不足とみなしたものが{1}件あります（{2}以降）。額面を確認し、次の回の結果を読み込んでください。
"Issues in JSCC results that their basket does not take that day: {}, such as {}.": JSCCの割当結果に、その日のバスケットの対象外の銘柄が{1}件あります（{2}など）。
"GC repos whose fund code is not used, as neither account is a trust account in jscc_accounts: {}.": どちらの口座も jscc_accounts で信託口とされていないため、ファンドコードを使用していない取引が{1}件あります。
"GC repos with no account that is known to be yours: {}. List yours in jscc_accounts, to get their margin and fees.": 自社の口座が分からない取引が{1}件あります。証拠金と手数料を算出するには、自社の口座を jscc_accounts に記載してください。
# Differences from JSCC's calls and bills
no margin is worked out for this account and day: この口座・日の証拠金は算出していない
the sum of the differences in its components: 各構成要素の差異の合計
the call does not break this part down: JSCCの通知に内訳がない
the base margin or the multiple differs: 基礎所要額または倍率が異なる
the minimum makes up for the other differences: 最低額が他の差異を埋めている
"the rating, the assumed fail loss or the margin that it is a share of differs": 格付、フェイル想定損失額または割増しの基になる所要額が異なる
"ours is the term ": Daichoの採用値：
"the call equals our term ": JSCCの額と一致する候補：
ours rests on a forecast allocation: 割当ての予測に基づく
"days of history loaded for the average: ": 平均額に使えた日数：
"compare the trades, prices and parameters": 取引、価格、パラメータを確認してください
not an item of the outline: 制度要綱にない項目
no fees are worked out for this participant and month: この参加者・月の手数料は算出していない
the bill has no such item: 請求にこの項目がない
the bill gives no volume: 請求に対象数量がない
the volumes differ: 対象数量が異なる
the rates differ from jscc_fee_tiers: 料率が jscc_fee_tiers と異なる
the days loaded do not cover the month: 読み込んだ日が月全体に及ばない
# Margin, clearing fund and fees
" and {} more, in": ほか{1}日, in
"an average needs ": 平均額に必要な日がない：
", in fct_jscc_margin_gaps": （fct_jscc_margin_gaps を参照）
its tiers in jscc_fee_tiers do not start at 0: jscc_fee_tiers の料率が0から始まっていない
the fund depends on the whole market: 清算基金は市場全体のデータによる
a result does not say how many allocations were forced: 割当結果からは超過割当ての件数が分からない
"no price risk factor for ": 時価変動リスクファクターがない：
no offset ratios: 相殺比率がない
"no type, basis point value or spread for ": 種別、ベーシス・ポイント・バリューまたはスプレッドがない：
no repo rate risk factor: レポレート変動リスクファクターがない
"no price for ": 価格がない：
some collateral could not be allocated: 割当てのできない担保がある
no ordinary_fos_amount: ordinary_fos_amount がない
no discount rate: 割引率がない
no futures move or long bond risk factor: 先物の変動幅または長期国債のリスクファクターがない
no rating: 格付がない
no assumed fail loss: フェイル想定損失額がない
"an account lacks its stress loss, its assumed fail loss or its margin of the day before": ストレス損失、フェイル想定損失額または前日の証拠金がない口座がある
an account lacks its first-run margin: 1回目の証拠金がない口座がある
no jscc_services row for the month: 当月の jscc_services の行がない
"a cleared trade lacks its end amount, or its issue is not in jgb_issues": エンド金額がない、または銘柄が jgb_issues にない清算取引がある
"Notified issues were not allocated for want of a price, a coupon or a row in jgb_issues: {}, such as {}.": 価格、利率または jgb_issues の行がないため割り当てなかった銘柄が{1}件あります（{2}など）。
"GC repo positions left without collateral, as their deliverer notified no usable issue: {}.": 渡方が割当可能な銘柄を通知しなかったため、担保のないポジションが{1}件あります。
"Margin figures that are null for want of an input: {}. See missing_reason in marts.fct_jscc_initial_margin.": 入力不足で算出できない証拠金が{1}件あります。marts.fct_jscc_initial_margin の missing_reason を参照してください。
its issue is not in jgb_issues: jgb_issues にない銘柄
# JGB settlement
no reference rate is loaded for some of its days: 参照レートのない日がある
its parts add up to more than was due: 分割決済の合計が決済すべき額面を超える
"its cash goes the same way as its bonds, so no amount was to be paid for them": 資金と国債の受払いが同じ向きで、対価となる受渡金額がない
"Instructions that are unsettled because the receiver lacked cash: {}. They are not fails, and marts.fct_jgb_settlement_parts lists them.": 受方の資金不足による決済未了が{1}件あります。フェイルには当たりません。marts.fct_jgb_settlement_parts を参照してください。
"The netting notice {} is agreed, but does not add up or has a detail that is no lot of ours. These net by the method: {}.": 照合通知{1}は合意済みですが、合計が合わないか、当方の取引にない明細があります。次の銘柄は事前に合意した方式でネッティングします：{2}。
"jgb_netting_acceptances names {}, which is not the last netting notice that a counterparty sent for a day.": jgb_netting_acceptances にある{1}は、相手方がその受渡日について最後に送った照合通知ではありません。
"Settlement type {} has two meanings in jgb_settlement_types, so it is neither read nor written.": 決済種別{1}は jgb_settlement_types に二つの意味があるため、読み書きしません。
"Rows of jgb_settlement_accounts that are THEIRS but name no counterparty are not used: {}.": jgb_settlement_accounts のうち、THEIRS で相手方の記載がない{1}行を使用していません。
"Fails are not tracked for {}, which has no settled_date or settled_at column.": "{1}には settled_date も settled_at もないため、フェイルを判定していません。"
"Some fail charges are null, because {}.": 算出できないフェイルチャージがあります（{1}）。
"The {} is not taken for {}, though a spreadsheet may have dropped its zeros.": "{1}と{2}は別のものとして扱います。表計算ソフトで先頭のゼロが失われた可能性があります。"
# Reports and reconciliation
The guideline does not speak of delegates. Daicho takes the LEI of a delegate for that of the responsible party.: ガイドラインに付番の委託の定めはありません。Daichoは委託先のLEIを本来の付番者のものとみなします。
"{} fields where the header has ": 列数が{1}で、見出しの列数は
"a total, which no mapping is given": マッピングに渡していない合計行
a total: 合計行
no margin report from the counterparty: 相手方の証拠金報告がない
the clearing house reports it: 清算機関が報告します
it is no business day: 営業日ではありません
it has no margin and no reported trade: 証拠金も報告済みの取引もありません
"left out by mappings/": "マッピングの結果に含まれない行："
commodities are out of scope: コモディティは対象外です
from before the regime, so our identifier may be another: 制度開始前の取引のため、当方の識別子が異なる可能性があります
": empty booked, {} reported": ": 空欄（帳簿）、{1}（報告）"
": empty ours, {} theirs": ": 空欄（当方）、{1}（相手方）"
" ours, empty theirs": （当方）、相手方は空欄
" ours, {} theirs": （当方）、{1}（相手方）
a spot trade is no derivative: 直物取引はデリバティブではありません
" confirmed, empty reported": （コンファメーション）、報告は空欄
" confirmed, {} reported": （コンファメーション）、{1}（報告）
" confirmed, {} booked": （コンファメーション）、{1}（帳簿）
" booked, empty reported": （帳簿）、報告は空欄
" booked, {} reported": （帳簿）、{1}（報告）
"The same parties, product, dates, notionals and rates under another UTI.": 当事者、商品、日付、想定元本、金利が同じで、UTIが異なります。
"The same UTI, but the other side names another counterparty.": UTIは同じですが、相手方は別の取引相手を記載しています。
"The same UTI, but the other side is {}.": UTIは同じですが、相手方の取引は残存していません（{1}）。
# Compression
compression was not requested: コンプレッションの申込みがない
the notional is not above zero: 想定元本が正の値ではない
the upfront fee is not settled: アップフロントフィーが未決済
it has matured: 満期が到来している
its payment date cannot be judged without --as-of: --as-of がないため支払日を判定できない
the as-of date is no business day: 基準日が営業日ではない
"its next payment date is past, so the row is out of date": 次回支払日が過去の日付で、データが古い
a payment falls on the day or the next business day: 当日または翌営業日に支払がある
no other eligible swap in its account has the same terms: 同じ口座に同じ条件の適格なスワップがほかにない
# Confirmations, and what explain adds to them
"the book of {} disagrees: ": "{1}の帳簿と不一致："
"not derived: ": 導出できない項目：
"the product {} is not known": 商品{1}は未対応です
"the event {} is not known": イベント{1}は未対応です
the event does not say what is left of the trade: イベントに取引の残高の記載がありません
the event has no date: イベントに日付がありません
it does not name two parties: 当事者が2者記載されていません
