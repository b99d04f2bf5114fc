# %% [markdown] tags=["en"]
"""
# 06 · The genetic algorithm

[Course map](00_start.ipynb) · [Tiếng Việt](../vi/06_ga.ipynb)

We can make schedules, change them, combine them and select among them. Now we put these in a loop, and try it on a real benchmark.

After this lesson you can run the GA, read its convergence curve, explain elitism, and plug in an operator of your own.
"""

# %% [markdown] tags=["vi"]
"""
# 06 · Thuật toán di truyền

[Mục lục](00_start.ipynb) · [English](../en/06_ga.ipynb)

Ta đã biết tạo lịch biểu, biến đổi chúng, kết hợp chúng và chọn lọc trong số chúng. Bây giờ ta đặt tất cả vào một vòng lặp, rồi cho chạy trên một bài toán chuẩn thật sự.

Học xong bài này, bạn sẽ chạy được GA, đọc được đường cong hội tụ, giải thích được việc giữ cá thể tinh hoa, và lắp được toán tử của riêng mình vào thuật toán.
"""

# %%
import jsp_lesson as jl

jl.set_language("en")

# %% [markdown] tags=["en"]
"""
## One generation

Start with a population P of N schedules from GT. Then repeat this **generation**:

1. **Mutate** each member of P once. The mutants that are not deadlocks form P1.
2. **Breed** N children, each from three different random members of P. They form P2.
3. Put P, P1 and P2 together in one **pool**, and give each its fitness.
4. **Select** the next P from the pool, with N spins of the wheel.

The *mutation rate* and the *crossover rate* scale steps 1 and 2; both are 1 by default. Notice where the pressure to improve comes from. Parents are picked blindly, and mutation and crossover take no notice of the makespan. Only step 4 prefers short schedules.

The loop has no natural end, so it needs a **stopping condition**: a number of generations, a time limit, a target makespan, or a stall with no improvement. It then returns the best schedule that it has *ever* seen.
"""

# %% [markdown] tags=["vi"]
"""
## Một thế hệ

Bắt đầu bằng quần thể P gồm N lịch biểu do GT dựng. Sau đó lặp lại mỗi **thế hệ** (generation) như sau:

1. **Đột biến** mỗi cá thể của P một lần. Những cá thể đột biến không bế tắc tạo thành P1.
2. **Lai ghép** ra N cá thể con, mỗi cá thể từ ba cá thể cha khác nhau lấy ngẫu nhiên trong P. Chúng tạo thành P2.
3. Gộp P, P1 và P2 thành một **tập trung gian** (pool), rồi tính độ thích nghi của từng cá thể.
4. **Chọn lọc** quần thể P mới từ tập trung gian bằng N lần quay bánh xe.

*Tỉ lệ đột biến* và *tỉ lệ lai ghép* điều chỉnh quy mô của bước 1 và bước 2; mặc định cả hai bằng 1. Hãy để ý áp lực cải thiện đến từ đâu. Các cá thể cha được lấy hú họa, còn đột biến và lai ghép không hề xét đến makespan. Chỉ có bước 4 là ưu ái lịch biểu ngắn.

Vòng lặp không tự kết thúc, nên cần một **điều kiện dừng** (stopping condition): đủ số thế hệ, hết thời gian, đạt makespan mục tiêu, hoặc lâu không cải thiện. Khi dừng, thuật toán trả về lịch biểu tốt nhất *từng gặp*.
"""

# %% [markdown] tags=["en"]
"""
The real loop reads much the same. `tally` counts each new schedule, remembers the best, and ends the run.
"""

# %% [markdown] tags=["vi"]
"""
Mã nguồn bám sát bốn bước trên. `tally` đếm từng lịch biểu mới, ghi nhớ lịch biểu tốt nhất và quyết định lúc dừng.
"""

# %%
from jsp_lesson.ga import evolve

jl.source(evolve)

# %% [markdown] tags=["en"]
"""
## On the running example

We know that the optimum is {{small.best.makespan}}, so this is a test, not a discovery. The **seed** fixes the random numbers: the same seed always gives the same run.
"""

# %% [markdown] tags=["vi"]
"""
## Trên bài toán ví dụ

Ta đã biết giá trị tối ưu là {{small.best.makespan}}, nên đây là phép thử chứ chưa phải khám phá. Tham số **seed** (hạt giống ngẫu nhiên) ấn định dãy số ngẫu nhiên: cùng một seed thì luôn cho cùng một lần chạy.
"""

# %%
small = jl.solve(jl.example(), method="classic", seed=4, population=4, generations=10)
small

# %% [markdown] tags=["en", "stay"]
"""
It passes, although the best of its first population was only {{small.history[0]}}. But it built {{small.evaluations}} schedules, in a shop that has only {{len(list(jl.active_schedules(jl.example())))}} active ones. We need a harder test.
"""

# %% [markdown] tags=["vi", "stay"]
"""
Thuật toán vượt qua phép thử, dù quần thể ban đầu chỉ đạt {{small.history[0]}}. Nhưng nó đã dựng tới {{small.evaluations}} lịch biểu, trong một bài toán chỉ có {{len(list(jl.active_schedules(jl.example())))}} lịch biểu tích cực. Ta cần một phép thử khó hơn.
"""

# %% [markdown] tags=["en"]
"""
## A real benchmark

Fisher and Thompson published ft06 in 1963, and scheduling methods have been tried on it ever since. It has about 10<sup>{{len(str(jl.count_matrices(ft06))) - 1}}</sup> solution matrices. The best of lesson 04's priority rules gave {{min(jl.giffler_thompson(ft06, rule=r).makespan for r in ["spt", "lpt", "mwkr", "fcfs"])}}. **How close to the optimum will the GA get?**
"""

# %% [markdown] tags=["vi"]
"""
## Một bài toán chuẩn thật sự

Fisher và Thompson công bố ft06 năm 1963, và từ đó đến nay các phương pháp lập lịch vẫn được đem thử trên nó. Bài này có khoảng 10<sup>{{len(str(jl.count_matrices(ft06))) - 1}}</sup> ma trận lời giải. Luật ưu tiên tốt nhất ở bài 04 cho {{min(jl.giffler_thompson(ft06, rule=r).makespan for r in ["spt", "lpt", "mwkr", "fcfs"])}}. **GA sẽ tới gần tối ưu đến đâu?**
"""

# %%
ft06 = jl.load("ft06")
ft06

# %% tags=["slide"]
run = jl.solve(ft06, method="classic", seed=8, population=30, generations=60)
run

# %% [markdown] tags=["en"]
"""
## Reading a convergence curve

The result hides the story, so let us plot every generation.

- The **mean** shows whether the population as a whole improves. It falls from {{round(run.records[0].mean)}} to about {{round(sum(r.mean for r in run.records[-10:]) / 10)}}.
- The **best so far** is a staircase that can only go down. A long flat stretch means that nothing new is being found.
- The **best in the population** should worry you. It goes *up* in {{losses(run)}} of the {{len(run.records) - 1}} generations.
"""

# %% [markdown] tags=["vi"]
"""
## Đọc đường cong hội tụ

Kết quả cuối cùng không cho thấy diễn biến, nên ta vẽ lại từng thế hệ.

- Đường **trung bình** cho biết cả quần thể có tốt lên không. Nó giảm từ {{round(run.records[0].mean)}} xuống khoảng {{round(sum(r.mean for r in run.records[-10:]) / 10)}}.
- Đường **tốt nhất từng gặp** là một bậc thang chỉ đi xuống. Một đoạn ngang dài nghĩa là không tìm thêm được gì mới.
- Đường **tốt nhất trong quần thể** mới đáng lo. Nó đi *lên* ở {{losses(run)}} trong số {{len(run.records) - 1}} thế hệ.
"""

# %%
jl.convergence(run)

# %% [markdown] tags=["en"]
"""
## Elitism

The GA keeps losing its best schedule! It is in the pool, but its slice is small, and all N spins can miss it. We still have a record of it, yet it can no longer be a parent.

**Elitism** mends that: if the new population has nothing as good as the best so far, that schedule replaces the worst member. Here is the same seed with elitism. The two "best" curves are now one. It still ends at {{elite.best.makespan}}. Whether elitism helps on average is more than one run can tell.
"""

# %% [markdown] tags=["vi"]
"""
## Giữ cá thể tinh hoa

GA cứ liên tục đánh rơi lịch biểu tốt nhất của mình! Lịch biểu ấy có trong tập trung gian, nhưng ô của nó nhỏ, và cả N lần quay đều có thể trượt. Ta vẫn ghi lại được nó, song nó không còn được làm cá thể cha nữa.

**Giữ cá thể tinh hoa** (elitism) khắc phục điều đó: nếu quần thể mới không có cá thể nào tốt bằng lịch biểu tốt nhất từng gặp, thì lịch biểu này thế chỗ cá thể kém nhất. Dưới đây vẫn là seed ấy, có giữ cá thể tinh hoa. Hai đường "tốt nhất" giờ đã nhập làm một. Kết quả vẫn là {{elite.best.makespan}}. Còn việc này có lợi hay không tính trung bình thì một lần chạy chưa trả lời được.
"""

# %%
elite = jl.solve(ft06, method="classic", seed=8, population=30, generations=60, elitism=True)
jl.convergence(elite)

# %% [markdown] tags=["en"]
"""
## Drive it yourself

There is an opposite danger. If a few good schedules fill the population, the parents all agree, and crossover only returns them. The search has stopped while the loop runs on. This is **premature convergence**, and it shows as a collapse in **diversity**: here, the share of genes in which two members differ.

1. Press *One generation* a few times, and follow the numbers from P to the next P. Then press *Run*.
2. Turn on repair, and then elitism as well. Earlier runs stay as dotted lines.
3. Set the population to 5 and the mutation rate to 0. Watch the diversity.
4. Set M to 1000. What becomes of the mean?

**The usual mistake** is to trust one run. Press *New run, next seed* a few times before you believe any of your findings.
"""

# %% [markdown] tags=["vi"]
"""
## Tự tay điều khiển

Còn một nguy cơ ngược lại. Nếu vài lịch biểu tốt chiếm hết quần thể thì các cá thể cha đều nhất trí với nhau, và lai ghép chỉ trả lại chính chúng. Vòng lặp vẫn quay nhưng việc tìm kiếm đã dừng. Đó là **hội tụ sớm** (premature convergence), và dấu hiệu của nó là **độ đa dạng** (diversity) sụt hẳn; ở đây độ đa dạng là tỉ lệ số gen khác nhau giữa hai cá thể.

1. Bấm *Một thế hệ* vài lần và theo dõi các con số từ P đến P mới. Sau đó bấm *Chạy*.
2. Bật sửa chữa, rồi bật thêm giữ cá thể tinh hoa. Các lần chạy trước được giữ lại dưới dạng đường chấm.
3. Đặt quần thể bằng 5 và tỉ lệ đột biến bằng 0. Hãy quan sát độ đa dạng.
4. Đặt M bằng 1000. Đường trung bình sẽ ra sao?

**Lỗi hay gặp** là tin vào một lần chạy duy nhất. Hãy bấm *Chạy lại với seed mới* vài lần trước khi tin bất kỳ phát hiện nào của mình.
"""

# %% tags=["slide"]
jl.widgets.GADashboard(ft06, seed=8)

# %% [markdown] tags=["en"]
"""
## Replace an operator

The operators are plain functions, so you can pass your own: `select=`, `mutate=` or `crossover=`. This selection is as greedy as can be. It keeps the best `count` members of the pool, copies and all. We average over five seeds. **What will it do to the diversity?**
"""

# %% [markdown] tags=["vi"]
"""
## Thay một toán tử

Các toán tử chỉ là những hàm thông thường, nên bạn có thể truyền vào hàm của mình qua `select=`, `mutate=` hoặc `crossover=`. Phép chọn lọc dưới đây tham lam hết mức: nó giữ `count` cá thể tốt nhất của tập trung gian, kể cả các bản sao. Ta lấy trung bình qua năm seed. **Độ đa dạng sẽ ra sao?**
"""

# %%
def keep_the_best(pool, count, rng):
    return sorted(pool, key=lambda s: s.makespan)[:count]


def averages(**options):
    runs = [jl.solve(ft06, "classic", seed, population=30, generations=20, **options) for seed in range(5)]
    diversity = [round(100 * sum(r.records[g].diversity for r in runs) / 5) for g in (0, 10, 20)]
    return [sum(r.best.makespan for r in runs) / 5, *diversity]


wheel, greedy = averages(), averages(select=keep_the_best)
jl.table(["", "Makespan", "Diversity (%) at first || Độ đa dạng (%) lúc đầu", "After 10 || Sau 10 thế hệ", "After 20 || Sau 20 thế hệ"],
         [["Roulette || Bánh xe xổ số", *wheel], ["keep_the_best", *greedy]])

# %% [markdown] tags=["en", "stay"]
"""
On so small a shop, greed even beats the wheel. But after ten generations it has less than half of the wheel's diversity. Crossover then has little to combine, and only a lucky mutation can bring news. We would like a selection that is strong *and* keeps variety.
"""

# %% [markdown] tags=["vi", "stay"]
"""
Với bài toán nhỏ thế này, cách chọn tham lam thậm chí còn hơn bánh xe. Nhưng chỉ sau mười thế hệ, độ đa dạng của nó đã chưa bằng một nửa của bánh xe. Khi đó lai ghép chẳng còn mấy thứ để kết hợp, và chỉ còn trông vào một lần đột biến may mắn. Ta cần một phép chọn lọc vừa mạnh *vừa* giữ được sự đa dạng.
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
jl.exercise("6.1")

# %% tags=["slide"]
jl.exercise("6.2")

# %% tags=["slide"]
def tournament(pool, count, rng):
    ...


jl.exercise("6.3", tournament)

# %% tags=["slide"]
def mutate(S, rng):
    ...


jl.exercise("6.4", mutate)

# %% [markdown] tags=["en"]
"""
## Summary

- One generation mutates P, breeds from P, and selects the next P from all three together.
- The best so far only falls. The mean and the diversity tell you whether the search is still alive.
- The wheel can lose the best schedule, and elitism keeps it. Too greedy a selection converges prematurely.

Our first run reached {{run.best.makespan}} on ft06, against an optimum of {{ft06.benchmark.upper}}. That looks like success. But it built {{run.evaluations}} schedules on the way. What if we had simply built that many at random?

Next: [07 · Does it really work?](07_experiments.ipynb)
"""

# %% [markdown] tags=["vi"]
"""
## Tóm tắt

- Mỗi thế hệ đột biến P, lai ghép từ P, rồi chọn lọc P mới từ cả ba tập gộp lại.
- Đường tốt nhất từng gặp chỉ có đi xuống. Muốn biết thuật toán còn tiến triển hay không, hãy nhìn đường trung bình và độ đa dạng.
- Bánh xe có thể đánh rơi lịch biểu tốt nhất; giữ cá thể tinh hoa sẽ ngăn điều đó. Chọn lọc quá tham lam thì dẫn đến hội tụ sớm.

Lần chạy đầu tiên của ta đạt {{run.best.makespan}} trên ft06, so với giá trị tối ưu {{ft06.benchmark.upper}}. Trông thì có vẻ thành công. Nhưng để tới đó nó đã dựng {{run.evaluations}} lịch biểu. Nếu ta cứ dựng ngẫu nhiên ngần ấy lịch biểu thì sao?

Bài tiếp theo: [07 · Thuật toán có thật sự hiệu quả?](07_experiments.ipynb)
"""

# %% tags=["check"]
def losses(run):
    return sum(b.population_best > a.population_best for a, b in zip(run.records, run.records[1:], strict=False))


assert small.best.makespan == min(s.makespan for s in jl.active_schedules(jl.example()))
assert small.history[0] > small.best.makespan and elite.best.makespan == run.best.makespan
assert losses(run) > 5 and all(r.best == r.population_best for r in elite.records)
assert run.records[0].mean > sum(r.mean for r in run.records[-10:]) / 10 + 1
assert greedy[0] < wheel[0] and greedy[2] < wheel[2] / 2
