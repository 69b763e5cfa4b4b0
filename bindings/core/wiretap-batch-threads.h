// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef WIRETAP_BATCH_THREADS_H
#define WIRETAP_BATCH_THREADS_H

#include <cstddef>
#include <functional>

namespace ns3::wiretap::batch
{

/// @return how many cores this process may use
size_t CountCores();

/**
 * Runs the tasks from 0 to count − 1 on other threads. If some throw, it throws what the lowest of
 * them did, whatever the number of threads.
 * @param count how many
 * @param threads the most that run at once
 * @param task each thread calls a copy of its own, which must own all that it uses
 * @param poll called on this thread some twenty times a second. What it throws is passed on at
 *        once; the tasks that are running cannot be stopped, and end in the background.
 */
void RunTasks(size_t count,
              size_t threads,
              const std::function<void(size_t)>& task,
              const std::function<void()>& poll);

} // namespace ns3::wiretap::batch

#endif // WIRETAP_BATCH_THREADS_H
