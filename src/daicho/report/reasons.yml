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
# Margin, clearing fund and fees
"on {}, no": "{1}：no"
"on {}, some": "{1}：some"
"no price risk factor for ": 時価変動リスクファクターがない：
no offset ratios: 相殺比率がない
"no type, basis point value or spread for ": 種別、ベーシス・ポイント・バリューまたはスプレッドがない：
no repo rate risk factor: レポレート変動リスクファクターがない
"no price for ": 価格がない：
some collateral could not be allocated: 割当てのできない担保がある
"no ordinary_fos_amount for ": ordinary_fos_amount がない：
no discount rate: 割引率がない
an issue that comes back has no price: 返還される銘柄に価格がない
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
# JGB settlement
no reference rate is loaded for some of its days: 参照レートのない日がある
"Fails are not tracked for {}, which has no settled_date or settled_at column.": "{1}には settled_date も settled_at もないため、フェイルを判定していません。"
"Some fail charges are null, because {}.": 算出できないフェイルチャージがあります（{1}）。
"The {} is not taken for {}, though a spreadsheet may have dropped its zeros.": "{1}と{2}は別のものとして扱います。表計算ソフトで先頭のゼロが失われた可能性があります。"
# Reports and reconciliation
"{} fields where the header has ": 列数が{1}で、見出しの列数は
a total: 合計行
no margin report from the counterparty: 相手方の証拠金報告がない
" booked, empty reported": （帳簿）、報告は空欄
" booked, {} reported": （帳簿）、{1}（報告）
"The same parties, product, dates, notionals and rates under another UTI.": 当事者、商品、日付、想定元本、金利が同じで、UTIが異なります。
"The same UTI, but the other side names another counterparty.": UTIは同じですが、相手方は別の取引相手を記載しています。
"The same UTI, but the other side is {}.": UTIは同じですが、相手方の取引は残存していません（{1}）。
