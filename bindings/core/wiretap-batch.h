// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef WIRETAP_BATCH_H
#define WIRETAP_BATCH_H

#include "wiretap-batch-values.h"

#include <functional>

namespace ns3::wiretap::batch
{

/**
 * Checks and solves all the cases of a call. Bad input throws std::invalid_argument, which names
 * the argument or the first bad case.
 * @param language the caller's
 * @param values the arguments
 * @param poll as for RunTasks(): it may throw to interrupt
 */
Answer Solve(Language language, Values values, const std::function<void()>& poll);

} // namespace ns3::wiretap::batch

#endif // WIRETAP_BATCH_H
