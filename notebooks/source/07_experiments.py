# %% [markdown] tags=["en"]
"""
# 07 · Does it really work?

[Course map](00_start.ipynb) · [Tiếng Việt](../vi/07_experiments.ipynb)

The GA's curves go down, and its schedules look good. But any method that keeps the best of thousands of tries will show a falling curve. Is evolution doing anything here?

After this lesson you can set up a fair experiment and read it. You will also have found what is wrong with the classic GA, and mended it.
"""

# %% [markdown] tags=["vi"]
"""
# 07 · Thuật toán có thật sự hiệu quả?

[Mục lục](00_start.ipynb) · [English](../en/07_experiments.ipynb)

Đường cong của GA đi xuống, và các lịch biểu của nó trông khá ổn. Nhưng phương pháp nào giữ lại kết quả tốt nhất sau hàng nghìn lần thử mà chẳng có đường cong đi xuống. Vậy sự tiến hóa có thật sự đóng góp gì ở đây không?

Học xong bài này, bạn sẽ biết thiết kế và đọc một thí nghiệm công bằng. Bạn cũng sẽ tìm ra chỗ yếu của GA cổ điển, và sửa được nó.
"""

# %%
import jsp_lesson as jl

jl.set_language("en")
ft10 = jl.load("ft10")

# %% [markdown] tags=["en"]
"""
## A fair test

To answer lesson 06's question: as many random GT schedules as that run built give {{luck.best.makespan}} on ft06, where the GA gave {{earlier.best.makespan}}. That is one run each, on an easy shop, so we move to ft10, with ten jobs on ten machines. A fair test needs three things.

- **A baseline.** The simplest rival is *random sampling*: run GT at random again and again, and keep the best. It learns nothing.
- **An equal budget.** A generation is no fair unit, since its cost depends on the settings. Each run may build {{BUDGET}} schedules.
- **Many seeds.** One run is an anecdote. Each method gets {{SEEDS}}.

**Predict:** by how much will the classic GA beat random sampling?
"""

# %% [markdown] tags=["vi"]
"""
## Một phép thử công bằng

Trả lời câu hỏi của bài 06: dựng ngẫu nhiên đúng ngần ấy lịch biểu GT trên ft06 thì được {{luck.best.makespan}}, còn GA được {{earlier.best.makespan}}. Nhưng mỗi bên mới chạy một lần, lại trên bài dễ, nên ta chuyển sang ft10, mười công việc trên mười máy. Một phép thử công bằng cần ba điều.

- **Một mốc so sánh** (baseline). Đối thủ đơn giản nhất là *lấy mẫu ngẫu nhiên*: cứ chạy GT ngẫu nhiên hết lần này đến lần khác và giữ kết quả tốt nhất. Nó không học được gì cả.
- **Ngân sách bằng nhau.** Số thế hệ không phải thước đo công bằng, vì chi phí mỗi thế hệ tùy thuộc tham số. Mỗi lần chạy được phép dựng {{BUDGET}} lịch biểu.
- **Nhiều seed.** Một lần chạy chỉ là chuyện may rủi. Mỗi phương pháp được chạy với {{SEEDS}} seed.

**Hãy đoán:** GA cổ điển sẽ hơn lấy mẫu ngẫu nhiên bao nhiêu?
"""

# %%
BUDGET, SEEDS = 4000, 30
classic = {"method": "classic", "population": 50}
first = jl.compare(ft10, {"classic || GA cổ điển": classic}, evaluations=BUDGET, seeds=SEEDS)

# %% [markdown] tags=["en"]
"""
## Reading the table

`compare` adds random sampling (`random`) and the four priority rules by itself. The standard deviation measures how much the runs vary. The **relative gap** says how far the mean lies above the best known makespan, here the optimum {{ft10.benchmark.upper}}. The **95% confidence interval** shows how precisely {{SEEDS}} runs pin down a method's true mean. If two intervals are far apart, the difference is real. If each holds the other's mean, these runs cannot tell the methods apart. In between, run more seeds.
"""

# %% [markdown] tags=["vi"]
"""
## Đọc bảng kết quả

Hàm `compare` tự thêm lấy mẫu ngẫu nhiên (`random`) và bốn luật ưu tiên. Độ lệch chuẩn đo mức dao động giữa các lần chạy. **Độ lệch tương đối** (relative gap) cho biết giá trị trung bình cao hơn makespan tốt nhất đã biết bao nhiêu; ở đây đó là giá trị tối ưu {{ft10.benchmark.upper}}. **Khoảng tin cậy 95%** (confidence interval) cho biết {{SEEDS}} lần chạy xác định trung bình thật của một phương pháp chính xác đến đâu. Nếu hai khoảng cách xa nhau thì khác biệt là có thật. Nếu khoảng này chứa trung bình của khoảng kia thì các lần chạy chưa phân biệt được hai phương pháp. Nếu ở lưng chừng, hãy chạy thêm seed.
"""

# %%
first

# %% [markdown] tags=["en"]
"""
In a box plot each dot is one run, and the box holds the middle half of them. Both searches beat every priority rule. But the classic GA averages {{mean(first, "classic")}}, and blind sampling {{mean(first, "random")}}. **For all its machinery, the GA is about as good as luck.**
"""

# %% [markdown] tags=["vi"]
"""
Trong biểu đồ hộp, mỗi chấm là một lần chạy, còn cái hộp chứa một nửa số lần chạy ở giữa. Cả hai cách tìm kiếm đều hơn mọi luật ưu tiên. Nhưng GA cổ điển đạt trung bình {{mean(first, "classic")}}, còn lấy mẫu hú họa đạt {{mean(first, "random")}}. **Công phu là thế mà GA cũng chỉ ngang lấy mẫu ngẫu nhiên.**
"""

# %%
first.boxplot()

# %% [markdown] tags=["en"]
"""
## Why?

Only the wheel prefers short schedules, so let us measure how much. Take a pool of 150 random GT schedules, and ask how many copies of the very best one the next population of 50 can expect.
"""

# %% [markdown] tags=["vi"]
"""
## Vì sao vậy?

Chỉ có bánh xe là ưu ái lịch biểu ngắn, nên ta hãy đo xem nó ưu ái đến mức nào. Lấy một tập trung gian gồm 150 lịch biểu GT ngẫu nhiên, rồi tính xem trong quần thể mới 50 cá thể, trung bình có mấy bản sao của lịch biểu tốt nhất.
"""

# %%
slices = jl.fitness([jl.giffler_thompson(ft10, seed).makespan for seed in range(150)])
copies = round(50 * max(slices) / sum(slices), 2)
copies

# %% [markdown] tags=["en", "stay"]
"""
Less than one, where picking blindly would give 50/150, a third. The best schedule is more likely to dwindle than to spread. And mutation makes it worse: one terrible mutant raises M, the worst makespan plus 1, and so flattens the wheel for everyone. Meanwhile each generation pours in new, mostly poorer, schedules. Selection is too weak to keep up.

If that diagnosis is right, we can predict what each change will do. A large fixed M should weaken the wheel further. Repair should help, since it leaves no terrible mutants. Elitism should help, since the best cannot be lost.
"""

# %% [markdown] tags=["vi", "stay"]
"""
Chưa tới một, trong khi chọn hú họa cũng đã được 50/150, tức một phần ba. Lịch biểu tốt nhất dễ mai một hơn là lan rộng. Đột biến còn làm tình hình tệ thêm: chỉ một cá thể đột biến thật xấu là đủ đẩy M, tức makespan xấu nhất cộng 1, lên cao và làm các ô gần bằng nhau. Trong khi đó, thế hệ nào cũng đổ thêm vào những lịch biểu mới mà phần lớn là kém hơn. Chọn lọc quá yếu nên không theo kịp.

Nếu chẩn đoán này đúng, ta dự đoán được tác dụng của từng thay đổi. Một M cố định và lớn sẽ làm bánh xe yếu thêm. Sửa chữa sẽ có ích, vì không còn những cá thể đột biến quá xấu. Giữ cá thể tinh hoa cũng sẽ có ích, vì cá thể tốt nhất không bị mất.
"""

# %% [markdown] tags=["en"]
"""
## One change at a time

Each row changes the classic GA in the way that its name says. To keep this page quick, each gets {{changes.summary("repair").runs}} seeds.
"""

# %% [markdown] tags=["vi"]
"""
## Mỗi lần đổi một thứ

Mỗi dòng dưới đây thay đổi GA cổ điển đúng như tên gọi của nó. Để trang này chạy nhanh, mỗi dòng dùng {{changes.summary("repair").runs}} seed.
"""

# %%
changes = jl.compare(ft10, {
    "M = 5000": {**classic, "M": 5000},
    "elitism || tinh hoa": {**classic, "elitism": True},
    "repair || sửa chữa": {**classic, "repair": True},
    "repair + elitism || sửa chữa + tinh hoa": {**classic, "repair": True, "elitism": True},
}, evaluations=BUDGET, seeds=20, baselines=False)
changes

# %% [markdown] tags=["en", "stay"]
"""
All three predictions hold. Against the classic {{mean(first, "classic")}}, the large M gives {{mean(changes, "M = 5000")}}, elitism {{mean(changes, "elitism")}} and repair {{mean(changes, "repair")}}. Together, those two give {{mean(changes, "repair + elitism")}}.
"""

# %% [markdown] tags=["vi", "stay"]
"""
Cả ba dự đoán đều đúng. So với {{mean(first, "classic")}} của bản cổ điển, M lớn cho {{mean(changes, "M = 5000")}}, giữ cá thể tinh hoa cho {{mean(changes, "elitism")}}, còn sửa chữa cho {{mean(changes, "repair")}}. Dùng cả hai thì được {{mean(changes, "repair + elitism")}}.
"""

# %% [markdown] tags=["en"]
"""
## A survivor rule that selects

Elitism protects one schedule. Why not protect them all? Lesson 06 showed that simply keeping the best of the pool destroys diversity. The method `improved` keeps the same encoding, mutation, repair and crossover, and replaces the wheel with many small contests:

> Each member in turn is mutated, and is bred with two others. The mutant or the child takes **that member's own place**, if it is no worse.

No place ever gets worse, so the pressure is strong. Yet no schedule can copy itself over the others, so variety lasts. Two details help it last longer: the members stand in a ring and mate only with their next few neighbours, and a child with exactly a mate's makespan, most likely a mere copy, is dropped.
"""

# %% [markdown] tags=["vi"]
"""
## Một luật sống sót mạnh hơn

Giữ cá thể tinh hoa chỉ bảo vệ một lịch biểu. Sao không bảo vệ tất cả? Bài 06 đã cho thấy cứ giữ những cá thể tốt nhất của tập trung gian thì sẽ mất hết đa dạng. Phương pháp `improved` giữ nguyên cách mã hóa, đột biến, sửa chữa và lai ghép, nhưng thay bánh xe bằng nhiều cuộc đấu nhỏ:

> Lần lượt từng cá thể được đột biến, rồi được lai với hai cá thể khác. Cá thể sinh ra sẽ **thế chỗ chính cá thể đó**, nếu không xấu hơn.

Không vị trí nào bị xấu đi, nên áp lực chọn lọc rất mạnh. Nhưng cũng không lịch biểu nào tự nhân bản đè lên các cá thể khác được, nên sự đa dạng còn lâu mới mất. Hai chi tiết giúp nó bền hơn nữa: các cá thể đứng thành vòng tròn và chỉ lai với vài láng giềng kế tiếp; và cá thể con nào có makespan đúng bằng của một láng giềng đem lai, nhiều khả năng chỉ là bản sao, thì bị bỏ.
"""

# %%
from jsp_lesson.search.improved import survivor

jl.source(survivor)

# %% [markdown] tags=["en"]
"""
Diversity pays off slowly, so we give these runs four times the budget, over {{three.runs}} seeds. Each line is the median of a method's runs, and its band holds the middle half of them.
"""

# %% [markdown] tags=["vi"]
"""
Phải chạy lâu mới thấy lợi ích của sự đa dạng, nên lần này ta cho ngân sách gấp bốn, với {{three.runs}} seed. Mỗi đường là trung vị các lần chạy của một phương pháp, còn dải màu chứa một nửa số lần chạy ở giữa.
"""

# %%
improved = {"method": "improved", "population": 50}
longer = jl.compare(ft10, {
    "repair + elitism || sửa chữa + tinh hoa": {**classic, "repair": True, "elitism": True},
    "improved": improved,
    "improved, 2 parents || improved, 2 cá thể cha": {**improved, "parents": 2},
}, evaluations=4 * BUDGET, seeds=10, baselines=False)
longer.bands()

# %% [markdown] tags=["en"]
"""
## Are three parents better than two?

Three parents are meant to give more varied children. That is a claim, and we can now test claims. Crossover takes any number of parents, so the last experiment also ran `improved` with two.
"""

# %% [markdown] tags=["vi"]
"""
## Ba cá thể cha có hơn hai không?

Người ta dùng ba cá thể cha với mong muốn cá thể con đa dạng hơn. Đó là một khẳng định, và giờ ta đã biết cách kiểm chứng. Phép lai ghép nhận số cá thể cha tùy ý, nên thí nghiệm vừa rồi đã chạy cả `improved` với hai cá thể cha.
"""

# %%
longer

# %% [markdown] tags=["en", "stay"]
"""
Each of the last two intervals holds the other's mean. On this shop and at this budget, **we find no advantage in a third parent**. Ten seeds could miss a small one. They do not even settle the first row: `improved` seems ahead of our best wheel, but the intervals overlap. Raise `seeds=`, and see.

**The usual mistake** is to try many settings on a few seeds and report the winner, which has mostly won by luck. Decide the comparison first, and confirm it on other seeds and other shops. Try ft20 here: do our findings carry over?
"""

# %% [markdown] tags=["vi", "stay"]
"""
Ở hai dòng cuối, khoảng tin cậy này chứa trung bình của khoảng kia. Trên bài toán này và với ngân sách này, **ta không thấy cá thể cha thứ ba đem lại lợi thế nào**. Mười seed có thể bỏ sót một lợi thế nhỏ. Ngay cả so với dòng đầu cũng chưa kết luận được: `improved` có vẻ hơn phương án bánh xe tốt nhất, nhưng hai khoảng tin cậy còn chồng lên nhau. Hãy tăng `seeds=` rồi xem lại.

**Lỗi hay gặp** là thử thật nhiều cấu hình trên vài seed rồi báo cáo cấu hình thắng, mà phần lớn là thắng nhờ may. Hãy định trước phép so sánh, rồi xác nhận lại bằng seed khác và bài toán khác. Bạn thử với ft20 xem: các kết luận của ta có còn đúng không?
"""

# %% [markdown] tags=["en"]
"""
## Exercises
"""

# %% [markdown] tags=["vi"]
"""
## Bài tập
"""

# %%
jl.exercise("7.1")

# %% tags=["slide"]
jl.exercise("7.2")

# %% tags=["slide"]
jl.exercise("7.3")

# %% tags=["slide"]
def survivors(parents, children):
    ...


jl.exercise("7.4", survivors)

# %% [markdown] tags=["en"]
"""
## Summary

- Compare with a baseline, at an equal budget, over many seeds.
- The classic GA is about as good as random sampling, because its wheel selects too weakly.
- Repair and elitism each help. Letting each child challenge its own parent seems better still, given time.
- We found no difference between two parents and three.

Even `improved` ends {{round(three.gap)}}% above the optimum here. Its changes are still blind: most swaps touch operations that have nothing to do with the makespan. Could we aim them?

Next: [08 · Towards the optimum](08_hybrid.ipynb).
"""

# %% [markdown] tags=["vi"]
"""
## Tóm tắt

- Hãy so với một mốc, ở cùng ngân sách, qua nhiều seed.
- GA cổ điển chỉ ngang lấy mẫu ngẫu nhiên, vì bánh xe của nó chọn lọc quá yếu.
- Sửa chữa và giữ cá thể tinh hoa đều có ích. Cho mỗi cá thể con thách đấu chính cá thể cha của nó thì có vẻ còn tốt hơn nữa, nếu chạy đủ lâu.
- Ta không thấy khác biệt giữa hai và ba cá thể cha.

Ngay cả `improved` ở đây cũng còn cao hơn tối ưu {{round(three.gap)}}%. Các thay đổi của nó vẫn là mò mẫm: phần lớn phép hoán đổi rơi vào những thao tác chẳng liên quan gì đến makespan. Ta có thể nhắm cho trúng không?

Bài tiếp theo: [08 · Tiến tới tối ưu](08_hybrid.ipynb).
"""

# %% tags=["check"]
earlier = jl.solve(jl.load("ft06"), "classic", seed=8, population=30, generations=60)
luck = jl.solve(jl.load("ft06"), "random", seed=8, evaluations=earlier.evaluations)


def mean(comparison, method):
    return round(comparison.summary(method).mean)


def alike(a, b):
    return a.interval[0] < b.mean < a.interval[1] and b.interval[0] < a.mean < b.interval[1]


assert abs(mean(first, "classic") - mean(first, "random")) < 10 and copies < 1
assert max(mean(first, "classic"), mean(first, "random")) < min(mean(first, rule) for rule in ["spt", "lpt", "mwkr", "fcfs"])
assert changes.summary("M = 5000").interval[0] > first.summary("classic").mean
assert all(changes.summary(name).interval[1] < first.summary("classic").mean for name in ["elitism", "repair"])
assert mean(changes, "repair + elitism") < min(mean(changes, "repair"), mean(changes, "elitism"))
three, wheel = longer.summary("improved"), longer.summary("repair + elitism")
assert alike(three, longer.summary("improved, 2 parents")) and three.mean < wheel.interval[0] < three.interval[1] < wheel.mean
