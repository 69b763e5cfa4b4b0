// SPDX-License-Identifier: GPL-2.0-or-later

#include "wiretap-batch-threads.h"

#include <algorithm>
#include <atomic>
#include <condition_variable>
#include <memory>
#include <mutex>
#include <sched.h>
#include <thread>
#include <vector>

namespace ns3::wiretap::batch
{
namespace
{

constexpr std::chrono::milliseconds POLL_PERIOD{50}; ///< Too short to notice after Ctrl-C
constexpr size_t LONGEST_TURN = 64;     ///< Tasks taken at once, so that threads seldom meet
constexpr size_t TURNS_PER_THREAD = 64; ///< The fewest, so that all threads end together

/// What the threads share.
struct Queue
{
    size_t turn{1};                    ///< How many tasks a thread takes at once
    std::atomic<size_t> next{0};       ///< The first task that nobody has taken
    std::atomic<size_t> end{0};        ///< No task from this one on is started
    std::mutex mutex;                  ///< For what follows, and for lowering the end
    std::condition_variable hasExited; ///< Tells of each thread that has no more to do
    size_t exited{0};                  ///< How many have
    std::exception_ptr error;          ///< Of the lowest task that threw
};

void
Work(const std::shared_ptr<Queue>& queue, const std::function<void(size_t)>& task)
{
    size_t index = 0;
    try
    {
        while ((index = queue->next.fetch_add(queue->turn)) < queue->end)
        {
            for (const size_t last = index + queue->turn; index < last && index < queue->end;
                 ++index)
            {
                task(index);
            }
        }
    }
    catch (...)
    {
        const std::lock_guard lock(queue->mutex);
        if (index < queue->end)
        {
            queue->end = index;
            queue->error = std::current_exception();
        }
    }
    const std::lock_guard lock(queue->mutex);
    ++queue->exited;
    queue->hasExited.notify_one();
}

} // namespace

size_t
CountCores()
{
#ifdef __linux__
    // A cluster's scheduler grants a job only some of the machine's cores.
    if (cpu_set_t cores; sched_getaffinity(0, sizeof cores, &cores) == 0)
    {
        return CPU_COUNT(&cores);
    }
#endif
    return std::max(1U, std::thread::hardware_concurrency());
}

void
RunTasks(size_t count,
         size_t threads,
         const std::function<void(size_t)>& task,
         const std::function<void()>& poll)
{
    const auto queue = std::make_shared<Queue>();
    queue->end = count;
    queue->turn = std::clamp<size_t>(count / (threads * TURNS_PER_THREAD), 1, LONGEST_TURN);
    std::vector<std::thread> workers;
    const auto wait = [&] {
        std::unique_lock lock(queue->mutex);
        return queue->hasExited.wait_for(lock, POLL_PERIOD, [&] {
            return queue->exited == workers.size();
        });
    };
    try
    {
        while (workers.size() < std::min(threads, count))
        {
            workers.emplace_back(Work, queue, task);
        }
        while (!wait())
        {
            poll();
        }
    }
    catch (...)
    {
        const std::lock_guard lock(queue->mutex);
        queue->end = 0;
        for (std::thread& worker : workers)
        {
            worker.detach();
        }
        throw;
    }
    for (std::thread& worker : workers)
    {
        worker.join();
    }
    if (queue->error)
    {
        std::rethrow_exception(queue->error);
    }
}

} // namespace ns3::wiretap::batch
