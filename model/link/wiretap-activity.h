// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef WIRETAP_ACTIVITY_H
#define WIRETAP_ACTIVITY_H

#include <cstdint>
#include <utility>

namespace ns3::wiretap
{

/// When a link had packets and frames, by which a surface's turns are dealt. Times are updates.
class Activity
{
  public:
    /// Records that packets wait in the present update.
    void NoteWaiting(int64_t now)
    {
        if (m_wait != now)
        {
            m_earlierWait = std::exchange(m_wait, now);
        }
    }

    /// Records that the packets that waited last have had a frame.
    void NoteFrame()
    {
        m_served = m_wait;
    }

    /// @return the last update before the present one in which packets waited, or -1
    int64_t GetLastWait(int64_t now) const
    {
        return m_wait == now ? m_earlierWait : m_wait;
    }

    /// @return whether packets have waited since an update, and none of them had a frame
    bool IsUnserved(int64_t since) const
    {
        return m_wait >= since && m_served < since;
    }

  private:
    int64_t m_wait{-1};        ///< The last update in which packets waited
    int64_t m_earlierWait{-1}; ///< The one before that
    int64_t m_served{-1};      ///< The last one whose packets had a frame
};

} // namespace ns3::wiretap

#endif // WIRETAP_ACTIVITY_H
