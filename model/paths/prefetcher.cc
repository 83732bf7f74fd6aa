// SPDX-License-Identifier: GPL-2.0-only

#include "prefetcher.h"

#include <algorithm>
#include <chrono>

namespace ns3::indoorchannel
{

Prefetcher::Prefetcher(std::function<void(const Link&)> work)
    : m_work(std::move(work))
{
}

Prefetcher::~Prefetcher()
{
    const std::lock_guard lock(m_mutex);
    m_waiting.clear();
}

void
Prefetcher::Add(std::vector<Request> requests, double now, unsigned threads)
{
    const auto hasEnded = [](const std::future<void>& thread) {
        return thread.wait_for(std::chrono::seconds(0)) == std::future_status::ready;
    };
    m_threads.erase(std::remove_if(m_threads.begin(), m_threads.end(), hasEnded), m_threads.end());

    const std::lock_guard lock(m_mutex);
    m_waiting.erase(m_waiting.begin(), m_waiting.upper_bound(now));
    for (Request& request : requests)
    {
        if (m_waiting.size() < MOST_WAITING)
        {
            m_waiting.emplace(request.link.time, std::move(request));
        }
    }
    for (; m_serving < std::min<std::size_t>(threads, m_waiting.size()); ++m_serving)
    {
        m_threads.push_back(std::async(std::launch::async, &Prefetcher::Serve, this));
    }
}

void
Prefetcher::Serve()
{
    std::unique_lock lock(m_mutex);
    while (!m_waiting.empty())
    {
        const auto next = m_waiting.extract(m_waiting.begin());
        lock.unlock();
        try
        {
            m_work(next.mapped().link);
        }
        catch (const std::exception&)
        {
            // The nodes may never get there. If they do, the simulation meets the error itself.
        }
        lock.lock();
    }
    --m_serving;
}

} // namespace ns3::indoorchannel
