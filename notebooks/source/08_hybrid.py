# %% [markdown] tags=["en"]
"""
# 08 · Towards the optimum

[Course map](00_start.ipynb) · [Tiếng Việt](../vi/08_hybrid.ipynb)

Mutation swaps two operations at random, and hopes. This lesson shows which few swaps can possibly help, builds a search that tries only those, and joins it to GT crossover.

After it you can find critical blocks, follow a tabu search, solve a famous benchmark in a second, and say when an exact solver is the better tool.
"""

# %% [markdown] tags=["vi"]
"""
# 08 · Tiến tới tối ưu

[Mục lục](00_start.ipynb) · [English](../en/08_hybrid.ipynb)

Đột biến đổi chỗ hai thao tác một cách ngẫu nhiên rồi trông chờ may mắn. Bài này chỉ ra số ít phép đổi chỗ thật sự có cơ hội, xây dựng một cách tìm kiếm chỉ thử những phép ấy, rồi ghép nó với lai ghép GT.

Học xong, bạn sẽ tìm được các khối găng, theo dõi được tìm kiếm tabu, giải một bài toán chuẩn nổi tiếng trong chừng một giây, và biết khi nào nên dùng bộ giải chính xác.
"""

# %%
from collections import Counter
from itertools import pairwise

import jsp_lesson as jl

jl.set_language("en")
ft06, ft10 = jl.load("ft06"), jl.load("ft10")

# %% [markdown] tags=["en"]
"""
## Where does the makespan come from?

In lesson 02 we met the **critical path**: a chain of operations from time 0 to the makespan, each starting the moment that the one before it ends. Here it is, in strong colours, in a random GT schedule of ft06. It runs along one machine for a while, and then follows a job to another. Each stretch on one machine is a **critical block**. (A schedule can have several critical paths. This one has one.)
"""

# %% [markdown] tags=["vi"]
"""
## Makespan từ đâu mà ra?

Ở bài 02 ta đã gặp **đường găng** (critical path): một chuỗi thao tác từ thời điểm 0 tới makespan, thao tác sau bắt đầu đúng lúc thao tác trước xong. Dưới đây là đường găng, tô màu đậm, trong một lịch biểu GT ngẫu nhiên của ft06. Nó chạy dọc một máy một lúc, rồi theo một công việc sang máy khác. Mỗi đoạn nằm trên cùng một máy gọi là một **khối găng** (critical block). (Một lịch biểu có thể có nhiều đường găng; lịch biểu này chỉ có một.)
"""

# %%
start = jl.giffler_thompson(ft06, rng=39)
jl.gantt(start, critical=True)

# %%
found = jl.critical_blocks(start)
jl.table(["The critical blocks, in order || Các khối găng, theo thứ tự"], [[" → ".join(map(str, found))]])

# %% [markdown] tags=["en"]
"""
## Why only the ends of blocks matter

**Swap two neighbours off the path.** The path is still there, link by link, and as long as before. The makespan cannot fall.

**Swap two in the middle of a block.** The block keeps its first and its last operation, and does the same work between them. So there is still a path of the same length, and again the makespan cannot fall.

To gain anything, a change must give some block **a new first or last operation**. Even that is only a chance, since another path may take over. Let us check this on ft10, with every swap of neighbours in ten random schedules.
"""

# %% [markdown] tags=["vi"]
"""
## Vì sao chỉ hai đầu khối là đáng kể

**Đổi chỗ hai thao tác liền nhau nằm ngoài đường găng.** Đường găng vẫn còn đủ từng mắt xích và vẫn dài như cũ. Makespan không thể giảm.

**Đổi chỗ hai thao tác ở giữa một khối.** Khối vẫn giữ thao tác đầu và thao tác cuối, và giữa chúng vẫn là ngần ấy việc. Vậy vẫn còn một đường đi dài đúng như cũ, và makespan cũng không thể giảm.

Muốn có lợi, thay đổi phải làm cho một khối nào đó **có thao tác đầu hoặc thao tác cuối mới**. Ngay cả khi ấy cũng mới chỉ là có cơ hội, vì một đường khác có thể trở thành đường găng. Ta kiểm chứng trên ft10, với mọi phép đổi chỗ liền kề trong mười lịch biểu ngẫu nhiên.
"""

# %%
tried, helped = Counter(), Counter()
for s in (jl.giffler_thompson(ft10, seed) for seed in range(10)):
    ends = {pair for block in jl.critical_blocks(s) for pair in (tuple(block[:2]), tuple(block[-2:]))}
    for a, b in (pair for order in s.orders for pair in pairwise(order)):
        S = [[o.job for o in order] for order in jl.swap_genes(s, [(a.number, b.number)])]
        result = jl.check_schedule(ft10, matrix=S)
        where = "At an end of a block || Ở đầu hoặc cuối một khối" if (a, b) in ends else "Elsewhere || Ở chỗ khác"
        tried[where] += 1
        if result.feasible and result.makespan < s.makespan:
            helped[where] += 1

# %% tags=["slide"]
jl.table(["Swap || Phép đổi chỗ", "Tried || Đã thử", "Helped || Có lợi"],
         [[where, tried[where], helped[where]] for where in tried])

# %% [markdown] tags=["en", "stay"]
"""
Only {{round(100 * tried["At an end of a block"] / tried.total())}}% of these swaps are worth a look, and every gain is among them. Our search uses a slightly larger set of **moves**, known as N7: take an operation of a block to the block's front or back, or take the first or last one inside.

It need not even re-time each candidate. Each operation has a *head*, the longest path up to it, and a *tail*, the longest path from it to the end. From these, the longest path through the moved operations is a quick and good estimate of the new makespan. An operation with head 20, time 5 and tail 30, say, lies on a path of 55; if a move cuts its head to 16, that path becomes 51.
"""

# %% [markdown] tags=["vi", "stay"]
"""
Chỉ {{round(100 * tried["At an end of a block"] / tried.total())}}% số phép đổi chỗ là đáng xem xét, và mọi lần có lợi đều nằm trong số đó. Cách tìm kiếm của ta dùng một tập **bước đi** (move) rộng hơn một chút, có tên là N7: đưa một thao tác của khối ra đầu hoặc ra cuối khối, hoặc đưa thao tác đầu hay cuối vào bên trong.

Ta thậm chí không cần tính lại cả lịch biểu cho từng ứng viên. Mỗi thao tác có một *phần đầu* (head), là đường dài nhất dẫn tới nó, và một *phần đuôi* (tail), là đường dài nhất từ nó tới cuối. Từ đó tính được đường dài nhất đi qua các thao tác bị dời, một ước lượng vừa nhanh vừa sát cho makespan mới. Chẳng hạn, thao tác có phần đầu 20, thời gian 5 và phần đuôi 30 thì nằm trên một đường dài 55; nếu một bước đi giảm phần đầu còn 16 thì đường ấy chỉ còn 51.
"""

# %% [markdown] tags=["en"]
"""
## Tabu search

Take the best move, again and again, and you soon reach a schedule that no move improves: a **local optimum**. It is seldom the **global optimum**. To get out, **tabu search** takes the best move even if that makes things worse. The best move after that would usually be to go straight back, so for the next few moves, undoing it is forbidden, or *tabu*. There is one exception: a move that promises a new best is always allowed.

1. Before you step, click a pale bar, and then O₆₅, in the middle of a block. Why can neither help?
2. Step on until the makespan first goes *up*. Find the tabu moves in the list just after.
3. Play to the end. Did the climb pay off?
"""

# %% [markdown] tags=["vi"]
"""
## Tìm kiếm tabu

Cứ đi mãi bước tốt nhất, chẳng mấy chốc ta gặp một lịch biểu mà không bước đi nào cải thiện được: một **tối ưu cục bộ** (local optimum). Hiếm khi đó là **tối ưu toàn cục** (global optimum). Để thoát ra, **tìm kiếm tabu** (tabu search) vẫn đi bước tốt nhất dù bước ấy làm lời giải xấu đi. Ngay sau đó, bước tốt nhất thường lại là quay về chỗ cũ, nên trong vài bước kế tiếp, việc hoàn tác bị cấm (*tabu*). Chỉ có một ngoại lệ: bước nào hứa hẹn một kỷ lục mới thì luôn được phép.

1. Trước khi đi, hãy bấm vào một thanh nhạt màu, rồi bấm O₆₅, nằm giữa một khối. Vì sao cả hai đều không giúp được gì?
2. Đi tiếp cho tới lần đầu tiên makespan *tăng*. Ngay sau đó, hãy tìm các bước bị cấm trong danh sách.
3. Cho chạy đến hết. Lần leo dốc ấy có đáng không?
"""

# %% tags=["slide"]
jl.widgets.TabuStepper(start, moves=30)

# %% [markdown] tags=["en"]
"""
## The hybrid

Tabu search digs deep in one place. Crossover jumps to new places, and keeps what good schedules share. A **hybrid genetic algorithm** uses both:

1. Improve each member of a small population by tabu search.
2. Breed children by three-parent GT crossover, and improve each by tabu search.
3. Keep the best that are not too close to one another. The required distance shrinks to zero as the budget runs out.

ft10 was published in 1963, and its optimum was not proved until the late 1980s. We give the hybrid a budget of schedules, `evaluations`, in which each tabu move counts as one.
"""

# %% [markdown] tags=["vi"]
"""
## Thuật toán lai

Tìm kiếm tabu đào sâu ở một chỗ. Lai ghép thì nhảy sang chỗ mới, mang theo những gì các lịch biểu tốt có chung. **Thuật toán di truyền lai** (hybrid genetic algorithm) dùng cả hai:

1. Cải thiện từng cá thể của một quần thể nhỏ bằng tìm kiếm tabu.
2. Tạo các cá thể con bằng lai ghép GT ba cá thể cha, rồi cải thiện từng cá thể con bằng tìm kiếm tabu.
3. Giữ lại những cá thể tốt nhất mà không quá giống nhau. Mức khác biệt tối thiểu giữa các cá thể giảm dần về 0 khi ngân sách cạn.

ft10 được công bố năm 1963, và mãi đến cuối thập niên 1980 giá trị tối ưu của nó mới được chứng minh. Ta cho thuật toán lai một ngân sách tính theo số lịch biểu, `evaluations`; mỗi bước tabu tính là một.
"""

# %% tags=["slide"]
run = jl.solve(ft10, method="hybrid", seed=0, evaluations=600_000)
run

# %% [markdown] tags=["en"]
"""
That is the optimum, {{ft10.benchmark.upper}}. The hybrid does not know so: it never looks at published values, and stops early only at a lower bound that it works out itself.

Now for ta01, the first of Taillard's benchmarks, with {{ta01.n_jobs}} jobs on {{ta01.n_machines}} machines.
"""

# %% [markdown] tags=["vi"]
"""
Đó chính là giá trị tối ưu, {{ft10.benchmark.upper}}. Thuật toán lai thì không biết điều ấy: nó không bao giờ xem các giá trị đã công bố, và chỉ dừng sớm khi chạm một cận dưới do nó tự tính.

Bây giờ đến ta01, bài đầu tiên trong bộ dữ liệu chuẩn của Taillard, với {{ta01.n_jobs}} công việc trên {{ta01.n_machines}} máy.
"""

# %%
ta01 = jl.load("ta01")
large = jl.solve(ta01, method="hybrid", seed=0, evaluations=1_000_000)
jl.convergence(large)

# %% [markdown] tags=["en", "stay"]
"""
It ends at {{large.best.makespan}}, the optimum again (not every seed does so well), where the best priority rule is {{round(100 * (best_rule / ta01.benchmark.upper - 1))}}% above. We gave a budget of schedules so that you get the same run as we did. In practice, give `time_limit=` in seconds; the default is ten.
"""

# %% [markdown] tags=["vi", "stay"]
"""
Kết quả là {{large.best.makespan}}, lại đúng bằng giá trị tối ưu (không phải seed nào cũng được như vậy), trong khi luật ưu tiên tốt nhất cao hơn tới {{round(100 * (best_rule / ta01.benchmark.upper - 1))}}%. Ở đây ngân sách tính theo số lịch biểu để bạn chạy lại được đúng kết quả này. Khi dùng thật, hãy cho `time_limit=` tính bằng giây; nếu bỏ trống thì mặc định là mười giây.
"""

# %% [markdown] tags=["en"]
"""
## When an exact solver is the better tool

An exact solver, such as CP-SAT from the free OR-Tools, takes a model of the constraints and searches with proof. Choose it when:

- **You need to know that a schedule is optimal.** CP-SAT can prove that. The hybrid cannot, unless it happens to reach the lower bound.
- **Your shop has other rules**, such as due dates, shifts, set-up times or a choice of machines. In a solver each is a few more lines. Our blocks and estimates would all need rethinking.
- **The shop is small**, up to about 10×10, where a proof is within reach.

Choose the hybrid when the problem is a plain job shop, large, and the time is short. The page `docs/benchmarks.md`, in the course's repository, compares the two.

**The usual mistake** is to call a heuristic's result "the optimum" because it has stopped improving. Report it with its gap to a bound.
"""

# %% [markdown] tags=["vi"]
"""
## Khi nào nên dùng bộ giải chính xác

Một bộ giải chính xác (exact solver), chẳng hạn CP-SAT trong bộ OR-Tools miễn phí, nhận mô hình các ràng buộc rồi tìm lời giải và chứng minh nó tối ưu. Hãy chọn nó khi:

- **Bạn cần biết chắc lịch biểu là tối ưu.** CP-SAT chứng minh được điều đó. Thuật toán lai thì không, trừ khi tình cờ chạm cận dưới.
- **Xưởng của bạn có thêm quy tắc khác**, như hạn giao hàng, ca làm việc, thời gian chuẩn bị máy hay quyền chọn máy. Với bộ giải, mỗi thứ chỉ thêm vài dòng. Còn các khối găng và ước lượng của ta thì phải nghĩ lại từ đầu.
- **Bài toán nhỏ**, cỡ 10×10 trở xuống, khi việc chứng minh còn trong tầm tay.

Hãy chọn thuật toán lai khi bài toán là job shop thuần túy, cỡ lớn, và bạn có ít thời gian. Trang `docs/benchmarks.md` trong kho mã của khóa học so sánh hai cách này.

**Lỗi hay gặp** là gọi kết quả của một thuật toán gần đúng là "tối ưu" chỉ vì nó không còn cải thiện nữa. Hãy báo cáo kèm độ lệch so với một cận dưới.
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
jl.exercise("8.1")

# %% tags=["slide"]
jl.exercise("8.2")

# %% tags=["slide"]
jl.exercise("8.3")

# %% tags=["slide"]
def blocks(path):
    ...


jl.exercise("8.4", blocks)

# %% [markdown] tags=["en"]
"""
## Summary

- Only a change at an end of a critical block can shorten a schedule.
- Tabu search takes the best such move even uphill, and forbids going straight back.
- The hybrid breeds by GT crossover, and improves each child by tabu search. It finds excellent schedules fast, and proves nothing.

So far every shop came ready-made. Yours will come as a spreadsheet, with names and half hours.

Next: [09 · Your own shop](09_your_shop.ipynb).
"""

# %% [markdown] tags=["vi"]
"""
## Tóm tắt

- Chỉ thay đổi ở đầu hoặc cuối một khối găng mới có thể rút ngắn lịch biểu.
- Tìm kiếm tabu luôn đi bước tốt nhất thuộc loại đó, kể cả khi phải leo dốc, và cấm quay lại ngay.
- Thuật toán lai tạo cá thể con bằng lai ghép GT rồi cải thiện bằng tìm kiếm tabu. Nó tìm ra lịch biểu rất tốt, rất nhanh, nhưng không chứng minh được gì.

Cho tới giờ, bài toán nào cũng được dọn sẵn. Còn bài toán của bạn sẽ là một bảng tính, có tên gọi và thời gian lẻ nửa giờ.

Bài tiếp theo: [09 · Xưởng của bạn](09_your_shop.ipynb).
"""

# %% tags=["check"]
from itertools import islice

from jsp_lesson.search.tabu import tabu_steps

best_rule = min(jl.giffler_thompson(ta01, rule=rule).makespan for rule in ["spt", "lpt", "mwkr", "fcfs"])
walk = [start.makespan] + [step.after.makespan for step in islice(tabu_steps(start, 0), 30)]
climb = next(k for k in range(30) if walk[k + 1] > walk[k])
assert min(walk[climb:]) < min(walk[: climb + 1])
assert next(tabu_steps(start, 0)).path == jl.critical_path(start) and "[O₃₅, O₄₅, O₆₅, O₂₅]" in str(jl.critical_blocks(start))
assert large.best.makespan == ta01.benchmark.upper
assert list(helped) == ["At an end of a block"] and run.best.makespan == ft10.benchmark.upper
