# %% [markdown] tags=["en"]
"""
# 00 · Start here

**[Đọc bằng tiếng Việt](../vi/00_start.ipynb)**

A workshop has a few machines and a pile of orders. Each order must visit the machines in its own sequence, and each machine does one thing at a time. In what order should each machine take its work, so that everything is finished as early as possible?

That is the *job shop scheduling problem*. It takes a minute to state, and one example with ten orders and ten machines stayed unsolved for over twenty years. In this course you will schedule small shops by hand, learn an algorithm that builds sensible schedules, and then breed better ones with a genetic algorithm. You need a little Python: lists, loops and functions. Some lessons also show the library's own source, which uses a few more features; read it for the idea, not for every symbol.
"""

# %% [markdown] tags=["vi"]
"""
# 00 · Bắt đầu từ đây

**[Read this in English](../en/00_start.ipynb)**

Một xưởng có vài cái máy và một chồng đơn hàng. Mỗi đơn hàng phải đi qua các máy theo trình tự riêng của nó, còn mỗi máy chỉ làm được một việc tại một thời điểm. Từng máy nên nhận việc theo thứ tự nào để mọi thứ xong sớm nhất?

Đó là *bài toán lập lịch job shop* (job shop scheduling problem). Phát biểu bài toán chỉ mất một phút, vậy mà một ví dụ với mười đơn hàng và mười máy đã đứng vững hơn hai mươi năm không ai giải nổi. Trong khóa học này, bạn sẽ tự tay xếp lịch cho những xưởng nhỏ, học một thuật toán dựng lịch biểu hợp lý, rồi dùng thuật toán di truyền để lai tạo ra những lịch biểu tốt hơn. Bạn chỉ cần biết một chút Python: danh sách, vòng lặp và hàm. Một số bài còn cho xem mã nguồn của thư viện, có dùng thêm vài cú pháp khác; bạn chỉ cần nắm ý, không cần hiểu từng ký hiệu.
"""

# %% [markdown] tags=["en"]
"""
## Run a cell

This page is a *notebook*: text, mixed with grey *cells* of Python. Click the cell below and press **Shift + Enter**. It loads the course, and shows a small shop. Each row is an order, and `2 (3)` means "machine 2, for 3 units of time".
"""

# %% [markdown] tags=["vi"]
"""
## Chạy một ô lệnh

Trang này là một *notebook*: văn bản xen với các *ô* Python màu xám. Hãy bấm vào ô bên dưới rồi nhấn **Shift + Enter**. Ô này nạp khóa học và hiện một xưởng nhỏ. Mỗi hàng là một đơn hàng, và `2 (3)` nghĩa là "máy 2, trong 3 đơn vị thời gian".
"""

# %%
import jsp_lesson as jl

jl.set_language("en")
shop = jl.example()
shop

# %% [markdown] tags=["en"]
"""
Now run the next cell. It makes one schedule for that shop, partly by chance. Time runs to the right, each row is a machine, and each colour is an order.

The number in `rng=2` fixes the random choices. Change it, and run the cell again. (Lessons 02 and 03 explain the caption.) Everything here ends at {{jl.giffler_thompson(shop, rng=2).makespan}}. Can you find a schedule that ends sooner?
"""

# %% [markdown] tags=["vi"]
"""
Bây giờ hãy chạy ô tiếp theo. Nó dựng một lịch biểu cho xưởng ấy, có phần ngẫu nhiên. Thời gian trôi từ trái sang phải, mỗi hàng là một máy, mỗi màu là một đơn hàng.

Con số trong `rng=2` ấn định các lựa chọn ngẫu nhiên. Hãy đổi số đó rồi chạy lại. (Dòng chú thích dưới hình sẽ được giải thích ở bài 02 và 03.) Ở đây mọi việc xong lúc {{jl.giffler_thompson(shop, rng=2).makespan}}. Bạn có tìm được lịch biểu nào xong sớm hơn không?
"""

# %%
jl.giffler_thompson(shop, rng=2)

# %% [markdown] tags=["en"]
"""
## The map

Each lesson takes 30 to 45 minutes, and starts from a question that the one before left open.

| Lesson | Its question |
|:--|:--|
| [01 The job shop problem](01_job_shop.ipynb) | What is a schedule, and what makes one good? |
| [02 Semi-active schedules](02_semi_active.ipynb) | How do we write one down? |
| [03 Left shifts and active schedules](03_active.ipynb) | Which schedules can we safely ignore? |
| [04 GT and competition sets](04_gt.ipynb) | How do we build only the others? |
| [05 Encoding and operators](05_operators.ipynb) | How do we make new schedules from old? |
| [06 The genetic algorithm](06_ga.ipynb) | What happens when we repeat that? |
| [07 Does it really work?](07_experiments.ipynb) | Is it better than luck? |
| [08 Towards the optimum](08_hybrid.ipynb) | How do we close the last gap? |
| [09 Your own shop](09_your_shop.ipynb) | How do I schedule my own spreadsheet? |

The [glossary](glossary.md) has every term in both languages.
"""

# %% [markdown] tags=["vi"]
"""
## Mục lục

Mỗi bài mất khoảng 30 đến 45 phút, và mở đầu bằng câu hỏi mà bài trước còn bỏ ngỏ.

| Bài | Câu hỏi |
|:--|:--|
| [01 Bài toán lập lịch job shop](01_job_shop.ipynb) | Lịch biểu là gì, và thế nào là tốt? |
| [02 Lịch biểu bán tích cực](02_semi_active.ipynb) | Ghi một lịch biểu ra sao cho gọn? |
| [03 Phép dịch trái và lịch biểu tích cực](03_active.ipynb) | Có thể yên tâm bỏ qua những lịch biểu nào? |
| [04 Thuật toán GT và tập cạnh tranh](04_gt.ipynb) | Làm sao chỉ dựng những lịch biểu còn lại? |
| [05 Mã hóa và các toán tử di truyền](05_operators.ipynb) | Làm sao tạo lịch biểu mới từ lịch biểu cũ? |
| [06 Thuật toán di truyền](06_ga.ipynb) | Lặp lại việc đó nhiều lần thì được gì? |
| [07 Thuật toán có thật sự hiệu quả?](07_experiments.ipynb) | Nó có hơn may rủi không? |
| [08 Tiến tới tối ưu](08_hybrid.ipynb) | Làm sao thu hẹp nốt khoảng cách? |
| [09 Xưởng của bạn](09_your_shop.ipynb) | Lập lịch từ bảng tính của mình thế nào? |

[Bảng thuật ngữ](glossary.md) có mọi thuật ngữ bằng cả hai thứ tiếng.
"""

# %% [markdown] tags=["en"]
"""
## How to work

- **Run each lesson first**: choose *Run ▸ Run All Cells*. Until then, its widgets are still pictures.
- **Predict before you look.** When a lesson asks a question, answer it before you scroll on.
- **Do the exercises.** Each checks your answer at once and names your mistake. Hints and solutions open when you ask.
- **If something breaks**, restart the *kernel*, the Python that runs the cells: choose *Kernel ▸ Restart Kernel and Run All Cells*. A `NameError` usually means that an earlier cell has not been run.
- **When you finish a lesson**, choose *Kernel ▸ Shut Down Kernel*. Each kernel holds on to memory, even after its tab is closed, and ten of them are too much for a small machine.
- **On Binder, the free online service, nothing is kept**, and a session ends after about ten idle minutes. Save your work with *File ▸ Download*.
- **To present a lesson** as slides, click its title, and press the button with the orange cards on the toolbar. The arrow keys move on, and Escape ends the show.

Begin with [01 · The job shop problem](01_job_shop.ipynb).
"""

# %% [markdown] tags=["vi"]
"""
## Cách học

- **Mở bài nào, hãy chạy bài đó trước**: chọn *Chạy ▸ Run All Cells* (một số mục trong menu chưa có tiếng Việt). Khi chưa chạy, các công cụ tương tác chỉ là hình tĩnh.
- **Đoán trước, xem sau.** Gặp câu hỏi, hãy tự trả lời rồi mới cuộn tiếp.
- **Làm bài tập.** Mỗi bài tập chấm ngay và chỉ ra bạn sai ở đâu. Gợi ý và lời giải chỉ hiện khi bạn bấm.
- **Nếu gặp trục trặc**, hãy khởi động lại *kernel*, tức chương trình Python đang chạy các ô, rồi chạy lại tất cả (nút ⏩ trên thanh công cụ). Lỗi `NameError` thường có nghĩa là một ô phía trên chưa được chạy.
- **Học xong một bài**, hãy chọn *Kernel ▸ Tắt kernel*. Đóng thẻ rồi thì kernel vẫn chiếm bộ nhớ, và mười kernel là quá sức với một máy yếu.
- **Trên Binder, dịch vụ chạy notebook trực tuyến, không có gì được lưu lại**, và phiên làm việc kết thúc sau khoảng mười phút không thao tác. Hãy tải bài về máy bằng *Tệp ▸ Tải về* (*File ▸ Download*).
- **Để trình chiếu một bài**, hãy bấm vào tiêu đề bài, rồi bấm nút hình những tấm thẻ màu cam trên thanh công cụ. Dùng phím mũi tên để đi tiếp, và Escape để thoát.

Mời bạn vào [01 · Bài toán lập lịch job shop](01_job_shop.ipynb).
"""
