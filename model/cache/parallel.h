// SPDX-License-Identifier: GPL-2.0-only

#ifndef INDOOR_CHANNEL_PARALLEL_H
#define INDOOR_CHANNEL_PARALLEL_H

#include <cstddef>
#include <functional>
#include <vector>

namespace ns3::indoorchannel
{

/// The indices of links that are best traced one after another.
using Batch = std::vector<std::size_t>;

/// \return how many threads a setting stands for, 0 being one on each core
unsigned CountThreads(unsigned threads);

/**
 * Runs the work on each batch, and shows progress if it is long and the error stream is a terminal.
 * If any throws, the exception of the first such batch is passed on.
 *
 * \param threads 0 for one on each core
 */
void RunBatches(const std::vector<Batch>& batches,
                unsigned threads,
                const std::function<void(const Batch&)>& work);

} // namespace ns3::indoorchannel

#endif // INDOOR_CHANNEL_PARALLEL_H
