// SPDX-License-Identifier: GPL-2.0-or-later

#ifndef WIRETAP_ACCOUNTS_H
#define WIRETAP_ACCOUNTS_H

#include "wiretap-fate.h"
#include "wiretap-history.h"
#include "wiretap-stamp.h"

#include <functional>

namespace ns3::wiretap
{

/**
 * The fate of every payload byte, in bounded memory. The scoreboard always shows what these fates
 * amount to, so it does not matter whether bytes leak before or after they are delivered.
 */
class Accounts
{
  public:
    /// Of the runs of bytes that have arrived or were dropped, a flow remembers at least this many.
    static constexpr size_t REMEMBERED_RUNS = 4096;

    /// Where a flow's packets go.
    struct Ends
    {
        ScopeId scope;   ///< Its counters
        uint32_t source; ///< A node
        uint32_t sink;   ///< A node, or NO_NODE
    };

    /// @param scoreboard what to keep up to date
    explicit Accounts(Scoreboard& scoreboard);

    /// @return the index of a new flow
    uint32_t AddFlow(const Ends& ends);

    /// @return where a flow's packets go
    const Ends& GetEnds(uint32_t flow) const;

    /// @return the sets to which the fates refer
    SetTable& GetSets();

    /// Calls change with each fate among a stamp's payload. What has been forgotten is untraced.
    template <typename Change>
    void Update(const Mark& mark, const Change& change)
    {
        const Stamp& stamp = mark.stamp;
        Flow& flow = m_flows[stamp.flow];
        Book& book = stamp.payloadBytes > 0 ? flow.payload : flow.control;
        const uint32_t length = std::max(1U, stamp.payloadBytes);
        book.history.Update(
            stamp.position,
            stamp.position + length,
            [&](bool isNew) { return Begin(mark, book, isNew); },
            [&](Fate& fate, uint64_t positions) {
                const Fate before = fate;
                fate.isUntraced = fate.isUntraced || fate.leg == FORGOTTEN;
                fate.leg = fate.leg == FORGOTTEN ? stamp.flow : fate.leg;
                change(fate);
                Post(before,
                     fate,
                     stamp.payloadBytes > 0 ? positions : 0,
                     8.0 * stamp.totalBytes * positions / length);
                if (fate.isSettled && fate.leaks.size() > MOST_EXACT_LEAKS)
                {
                    Coarsen(fate);
                }
            });
        if (book.history.GetSize() >= book.forgetAt)
        {
            Forget(book);
        }
    }

    /**
     * A tag does not say which part of its packet was sent on, but streams go on in order.
     * @return the mark of as many payload bytes as bear this one, from the first that is not done
     */
    Mark Narrow(Mark mark, const std::function<bool(const Fate&)>& isDone);

    /// Calls change with every fate that there has ever been, and with its flow.
    void UpdateAll(const std::function<void(Fate&, uint32_t)>& change);

  private:
    static constexpr uint32_t FORGOTTEN = UINT32_MAX; ///< The leg of a fate that is only a guess

    /// Bytes that have leaked in more scopes than this are coarsened as soon as they are settled.
    static constexpr size_t MOST_EXACT_LEAKS = 32;

    /// Keeps who has learnt of some bytes, but not how much, so that runs can join. What a later
    /// copy leaks is then counted in full.
    static void Coarsen(Fate& fate);

    /// One kind of a flow's packets.
    struct Book
    {
        History<Fate> history{};                  ///< Of its recent bytes
        std::map<Fate, uint64_t> archive{};       ///< How many older ones had each fate
        size_t forgetAt{REMEMBERED_RUNS * 3 / 2}; ///< The size of history at which to forget
        double bitsPerPosition{0};                ///< Of its latest packet, with the headers
    };

    /// What is kept of one flow.
    struct Flow
    {
        Ends ends;      ///< Where it goes
        Book payload{}; ///< A position for each byte
        Book control{}; ///< A position for each packet without payload
    };

    /// @return the fate of bytes that are new, or else the most harmful guess at a forgotten one
    Fate Begin(const Mark& mark, Book& book, bool isNew);

    /// Corrects the scoreboard for a change of fate, of this payload in packets of this many bits.
    void Post(const Fate& before, const Fate& after, uint64_t bytes, double bits);

    /// Adds some delivered bytes, or with a negative number takes them away.
    void PostDelivery(const Fate& fate, int64_t bytes);

    /// Moves a book's old runs to its archive.
    static void Forget(Book& book);

    Scoreboard& m_scoreboard; ///< Shows the sums
    SetTable m_sets;          ///< See GetSets()
    std::deque<Flow> m_flows; ///< By index
};

} // namespace ns3::wiretap

#endif // WIRETAP_ACCOUNTS_H
