// SPDX-License-Identifier: GPL-2.0-only

#include "parallel.h"

#include <algorithm>
#include <atomic>
#include <chrono>
#include <future>
#include <iostream>
#include <mutex>
#include <thread>
#include <unistd.h>

namespace ns3::indoorchannel
{
namespace
{

/// A line on the terminal that counts links, and is wiped at the end.
class Progress
{
  public:
    explicit Progress(const std::vector<Batch>& batches)
    {
        for (const Batch& batch : batches)
        {
            m_total += batch.size();
        }
    }

    ~Progress()
    {
        if (m_shown)
        {
            std::cerr << "\r\033[K" << std::flush;
        }
    }

    void Advance(std::size_t links)
    {
        const std::lock_guard lock(m_mutex);
        m_done += links;
        if (m_terminal && Clock::now() >= m_next)
        {
            std::cerr << "\r\033[Ktracing: " << m_done << " of " << m_total << " links"
                      << std::flush;
            m_next = Clock::now() + std::chrono::milliseconds(200);
            m_shown = true;
        }
    }

  private:
    using Clock = std::chrono::steady_clock;

    std::mutex m_mutex;
    bool m_terminal{isatty(STDERR_FILENO) != 0};
    bool m_shown{false};
    Clock::time_point m_next{Clock::now() + std::chrono::seconds(1)};
    std::size_t m_total{0};
    std::size_t m_done{0};
};

} // namespace

unsigned
CountThreads(unsigned threads)
{
    static const unsigned cores = std::max(std::thread::hardware_concurrency(), 1U);
    return threads > 0 ? threads : cores;
}

void
RunBatches(const std::vector<Batch>& batches,
           unsigned threads,
           const std::function<void(const Batch&)>& work)
{
    Progress progress(batches);
    std::vector<std::exception_ptr> failures(batches.size());
    std::atomic<std::size_t> next{0};
    const auto takeBatches = [&] {
        for (std::size_t index = next++; index < batches.size(); index = next++)
        {
            try
            {
                work(batches[index]);
                progress.Advance(batches[index].size());
            }
            catch (...)
            {
                failures[index] = std::current_exception();
                next = batches.size();
            }
        }
    };

    const std::size_t wanted = CountThreads(threads);
    std::vector<std::future<void>> workers;
    while (workers.size() + 1 < std::min(wanted, batches.size()))
    {
        workers.push_back(std::async(std::launch::async, takeBatches));
    }
    takeBatches();
    workers.clear();
    for (const auto& failure : failures)
    {
        if (failure)
        {
            std::rethrow_exception(failure);
        }
    }
}

} // namespace ns3::indoorchannel
