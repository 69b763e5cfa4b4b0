
ns3::wiretap::AirtimeLinkCost
-----------------------------

A kind of ``ns3::wiretap::LinkCost``.

ns3::wiretap::AowfPrecoder
--------------------------

A kind of ``ns3::wiretap::Precoder``.

``Tolerance`` = ``1e-06``
   The gain of a round below which it stops, in bit/s/Hz.

``MaxIterations`` = ``2000``
   The most rounds.

``StartFromGsvd`` = ``false``
   Whether to start from GSVD's answer, and not from equal powers.

ns3::wiretap::ArtificialNoisePrecoder
-------------------------------------

A kind of ``ns3::wiretap::Precoder``.

``SignalShare`` = ``0``
   The share of the power that carries data. With 0, the best of ten shares is chosen at each update, or a half if no eavesdropper is known.

``MaxStreams`` = ``256``
   The most data streams. One direction is always left for noise.

ns3::wiretap::AsymptoticCode
----------------------------

A kind of ``ns3::wiretap::Code``.

ns3::wiretap::CapacitySurfaceController
---------------------------------------

A kind of ``ns3::wiretap::SurfaceController``.

ns3::wiretap::Code
------------------

A kind of ``ns3::Object``.

ns3::wiretap::Eavesdropper
--------------------------

A kind of ``ns3::wiretap::Radio``.

``Csi`` = ``Perfect``
   What transmitters know of her: Perfect, Statistical or None.

``Group`` = ``0``
   Eavesdroppers with the same number pool their antennas; 0 is alone.

``CancelsTraffic`` = ``true``
   Whether she removes all other data signals first, the worst case.

``AttacksPilots`` = ``false``
   Whether she sends each receiver's pilots too, to draw the beams to her.

``PilotAttackDb`` = ``0``
   Her power then, over that receiver's transmit power.

ns3::wiretap::FadingModel
-------------------------

A kind of ``ns3::Object``.

ns3::wiretap::FiniteLengthCode
------------------------------

A kind of ``ns3::wiretap::Code``.

``ErrorProbability`` = ``0.001``
   The chance to allow that Bob does not decode a frame.

``LeakProbability`` = ``0.001``
   The chance to allow that a frame leaks to any known eavesdropper.

ns3::wiretap::FixedFadingModel
------------------------------

A kind of ``ns3::wiretap::FadingModel``.

ns3::wiretap::FixedSurfaceController
------------------------------------

A kind of ``ns3::wiretap::SurfaceController``.

ns3::wiretap::GreedyJammerSelector
----------------------------------

A kind of ``ns3::wiretap::JammerSelector``.

``MaxJammers`` = ``1``
   The most for one link. If no Eve is known, they are Alice's nearest.

``MinGainDb`` = ``3``
   By how much each must lower the best known Eve's mean SINR.

ns3::wiretap::GsvdPrecoder
--------------------------

A kind of ``ns3::wiretap::Precoder``.

ns3::wiretap::IsotropicPrecoder
-------------------------------

A kind of ``ns3::wiretap::Precoder``.

ns3::wiretap::Jammer
--------------------

A kind of ``ns3::wiretap::Radio``.

``TxPowerDbm`` = ``20``
   The power over all antennas and subbands.

``StartTime`` = ``0us``
   It jams from the first channel update at or after this time.

``StopTime`` = ``0us``
   It stops for good at the first update at or after this time; 0 is never.

ns3::wiretap::JammerSelector
----------------------------

A kind of ``ns3::Object``.

ns3::wiretap::LinkCost
----------------------

A kind of ``ns3::Object``.

ns3::wiretap::LinkScheduler
---------------------------

A kind of ``ns3::Object``.

ns3::wiretap::MatrixBasedFadingModel
------------------------------------

A kind of ``ns3::wiretap::FadingModel``.

``ChannelModel`` = ``null``
   The model that gives a matrix and a delay for each cluster.

ns3::wiretap::MaxRateScheduler
------------------------------

A kind of ``ns3::wiretap::LinkScheduler``.

ns3::wiretap::OutageLinkCost
----------------------------

A kind of ``ns3::wiretap::LinkCost``.

``SecrecyRate`` = ``1``
   The rate that each hop must reach, in bit/s/Hz.

ns3::wiretap::ParallelStreamsPrecoder
-------------------------------------

A kind of ``ns3::wiretap::Precoder``.

ns3::wiretap::Planner
---------------------

A kind of ``ns3::Object``.

``Precoder`` = ``ns3::wiretap::RotationBfgsPrecoder``
   What chooses the covariance.

``Code`` = ``ns3::wiretap::AsymptoticCode``
   What sets the rates of confidential frames, and judges them.

``Modulation`` = ``Gaussian``
   The symbols of confidential frames: Gaussian, Bpsk, Qpsk, Qam16, Qam64 or Qam256. With an alphabet, the default precoder is ParallelStreams.

``Pilots`` = ``0``
   The symbols that Bob sends in each subband at each update, from which Alice estimates his channel. With 0, she knows it for free.

``FixedCodewordRate`` = ``0``
   If positive, Rb in bit/s/Hz, whatever Bob's channel and his lost frames.

``JammerSelector`` = ``null``
   If not null, what chooses neighbours to jam during confidential frames.

``PrecoderPeriod`` = ``0us``
   How long a plan is kept, rounded up to whole channel updates.

``WatchTime`` = ``0us``
   How long a link is still planned at every update after it last had traffic, so that the mean secrecy rate does not depend on the load.

``FixedSecrecyRate`` = ``0``
   If positive, Rs in bit/s/Hz: the rest of Rb is redundancy, and the link is silent while it cannot carry Rs.

``FixedRedundancyRate`` = ``0``
   The least Re in bit/s/Hz, for eavesdroppers who are not known.

``TargetOutage`` = ``0.1``
   The secrecy outage to allow against all Statistical eavesdroppers.

``BobEstimationError`` = ``0``
   The share of the power in the estimate of Bob's channel that is error.

``EveEstimationError`` = ``0``
   The same for the eavesdroppers whose Csi is Perfect.

``BobFeedbackDelay`` = ``0us``
   The age of all that is known of Bob's channel, rounded up to whole updates.

``EveFeedbackDelay`` = ``0us``
   The same for the eavesdroppers whose Csi is Perfect.

``RateMarginDb`` = ``0.5``
   Rb is set for a Bob who is this much weaker. The precoder ignores it.

``BobMarginDb`` = ``0``
   Both the precoder and Rb assume a Bob who is this much weaker.

``MarginStepDb`` = ``1``
   What each undecoded frame adds to its link's BobMarginDb; each decoded one takes a tenth of the sum away.

``RedundancyMargin`` = ``0``
   Added to the Re that the known eavesdroppers call for, in bit/s/Hz.

Trace ``PrecoderUpdate``, as ``ns3::wiretap::PrecoderUpdate::TracedCallback``
   A link's plan, at each channel update while it has traffic or is watched.

Trace ``SecrecyRate``, as ``ns3::TracedValueCallback::Double``
   The secrecy rate of the device's latest plan, in bit/s/Hz.

ns3::wiretap::PoissonLinkCost
-----------------------------

A kind of ``ns3::wiretap::LinkCost``.

ns3::wiretap::Precoder
----------------------

A kind of ``ns3::Object``.

ns3::wiretap::ProportionalFairScheduler
---------------------------------------

A kind of ``ns3::wiretap::LinkScheduler``.

``Memory`` = ``200ms``
   The time constant with which past frames are forgotten.

ns3::wiretap::PublishedRotationBfgsPrecoder
-------------------------------------------

A kind of ``ns3::wiretap::Precoder``.

ns3::wiretap::Radio
-------------------

A kind of ``ns3::SpectrumPhy``.

``Antennas`` = ``1`` (fixed once created)
   The number of antennas, up to 256, when there is no AntennaArray.

``AntennaArray`` = ``null`` (fixed once created)
   The array, such as a UniformPlanarArray. By default the antennas are half a wavelength apart along the y axis.

``NoiseFigureDb`` = ``7``
   The noise above that of a receiver at 290 K.

ns3::wiretap::RadioEnergyModel
------------------------------

A kind of ``ns3::DeviceEnergyModel``.

``IdlePowerW`` = ``0.05``
   What the radio draws in every state, until its source runs out.

``RxPowerW`` = ``0.1``
   What each antenna's circuits add while it senses a frame.

``TxPowerW`` = ``0.1``
   What they add while it sends or jams, beside the amplifiers.

``AmplifierEfficiency`` = ``0.35``
   The power that is radiated over what the amplifiers draw.

Trace ``Power``, as ``ns3::TracedValueCallback::Double``
   What the radio draws in its present state, in W.

Trace ``TotalEnergyConsumption``, as ``ns3::TracedValueCallback::Double``
   What it has drawn until its last change of state, in J.

ns3::wiretap::RandomSurfaceController
-------------------------------------

A kind of ``ns3::wiretap::SurfaceController``.

ns3::wiretap::RayleighFadingModel
---------------------------------

A kind of ``ns3::wiretap::FadingModel``.

``DopplerHz`` = ``-1``
   The largest Doppler shift of Clarke's model; 0 freezes the channel. If negative, and without FollowMotion, updates are independent.

``FollowMotion`` = ``false``
   Whether the fading changes with the nodes' horizontal motion.

``DelaySpread`` = ``0.05us``
   The r.m.s. delay of an exponential profile; 0 makes subbands equal.

``AntennaCorrelation`` = ``0``
   The correlation r of neighbouring antennas; those n apart have r^n.

ns3::wiretap::RicianFadingModel
-------------------------------

A kind of ``ns3::wiretap::RayleighFadingModel``.

``KFactor`` = ``10``
   The power of the line of sight over the scattered power; not in dB.

ns3::wiretap::RotationBfgsPrecoder
----------------------------------

A kind of ``ns3::wiretap::Precoder``.

``Tolerance`` = ``1e-06``
   The gap to prove between the rate and its bound, in bit/s/Hz.

``MaxIterations`` = ``5000``
   The most steps in one ascent.

``WarmStart`` = ``true``
   Whether to start from the link's last answer when it beats GSVD.

``RandomStarts`` = ``0``
   The effort: further ascents, from random starts, when the answer is not proved. wiretap-solve's default is 24.

``TightBound`` = ``false``
   Whether to pay for a bound that weighs all eavesdroppers at once. wiretap-solve does by default.

ns3::wiretap::RotationFminPrecoder
----------------------------------

A kind of ``ns3::wiretap::Precoder``.

ns3::wiretap::RoundRobinScheduler
---------------------------------

A kind of ``ns3::wiretap::LinkScheduler``.

ns3::wiretap::ScatteringFadingModel
-----------------------------------

A kind of ``ns3::wiretap::RayleighFadingModel``.

``Waves`` = ``128``
   The paths in the field, each of which is taken in both directions.

ns3::wiretap::SecrecyMonitor
----------------------------

A kind of ``ns3::Object``.

``StartTime`` = ``0us``
   When to begin counting. Set it before the simulation runs.

``StopTime`` = ``0us``
   When to stop counting; 0 is never. Later leaks of what was counted are still taken back.

``SampleInterval`` = ``100ms``
   The length of each sample of the time series.

Trace ``Sample``, as ``ns3::wiretap::SecrecyReport::TracedCallback``
   All metrics of the sample that has just ended.

Trace ``SecrecyThroughput``, as ``ns3::TracedValueCallback::Double``
   The total of the last sample, in bit/s.

Trace ``Goodput``, as ``ns3::TracedValueCallback::Double``
   The total of the last sample, in bit/s.

Trace ``SecrecyRate``, as ``ns3::TracedValueCallback::Double``
   The mean over all plans of the last sample, in bit/s/Hz.

ns3::wiretap::SecrecySurfaceController
--------------------------------------

A kind of ``ns3::wiretap::SurfaceController``.

ns3::wiretap::SecureRoutes
--------------------------

A kind of ``ns3::Object``.

``Cost`` = ``ns3::wiretap::AirtimeLinkCost``
   The length of a link.

``Interval`` = ``1000ms``
   How often the routes are found anew.

``RangeM`` = ``300``
   Devices that are further apart have no link, whatever their SNR.

``MinSnrDb`` = ``5``
   The least mean SNR of a link, at one antenna.

``Draws`` = ``64``
   How many channels are drawn and precoded to forecast a link's rate.

ns3::wiretap::Surface
---------------------

A kind of ``ns3::wiretap::Radio``.

``Rows`` = ``8`` (fixed once created)
   The elements from bottom to top, up to 256.

``Columns`` = ``8`` (fixed once created)
   The elements from side to side, up to 256.

``BearingDeg`` = ``0`` (fixed once created)
   Where its front faces: 0 is along the x axis, and 90 along the y axis.

``DowntiltDeg`` = ``0`` (fixed once created)
   How far its front is tilted down: 0 on a wall, and 90 on a ceiling.

``PhaseBits`` = ``0`` (fixed once created)
   1 to 4 allow 2 to 16 evenly spaced phases, and 0 allows any.

ns3::wiretap::SurfaceController
-------------------------------

A kind of ``ns3::Object``.

ns3::wiretap::TraceFadingModel
------------------------------

A kind of ``ns3::wiretap::FadingModel``.

ns3::wiretap::TxQueue
---------------------

A kind of ``ns3::Object``.

``MaxPackets`` = ``256``
   The most confidential packets for one neighbour; public ones and broadcasts have as many again. It also limits a frame.

``Lifetime`` = ``500ms``
   How long a packet may wait for its first, or its next, fragment to be sent.

Trace ``Enqueue``, as ``ns3::Packet::TracedCallback``
   A packet joins the queue.

Trace ``Dequeue``, as ``ns3::Packet::TracedCallback``
   A packet leaves the queue, delivered or broadcast.

Trace ``Drop``, as ``ns3::Packet::TracedCallback``
   A packet is dropped. The MAC's PacketDropped gives the reason.

ns3::wiretap::WaterFillingPrecoder
----------------------------------

A kind of ``ns3::wiretap::Precoder``.

ns3::wiretap::WiretapChannel
----------------------------

A kind of ``ns3::Object``.

``FrequencyHz`` = ``5.18e+09`` (fixed once created)
   The centre of the band. Loss models have their own frequency.

``BandwidthHz`` = ``2e+07`` (fixed once created)
   The width of the band: complex channel uses per second.

``Subbands`` = ``1`` (fixed once created)
   The number of equal parts of the band, up to 1024, each with a matrix.

``UpdatePeriod`` = ``1ms`` (fixed once created)
   The time for which matrices and path losses are held.

``InterferenceCutoffDb`` = ``-20``
   A signal whose mean SNR, summed over a receiver's antennas, is lower gets no matrix there and counts as white noise of its mean power.

``EavesdropperCutoffDb`` = ``-40``
   An eavesdropper whose mean SNR, times the antenna counts of both ends, is lower gets no matrix and is taken to learn nothing.

``Neighbours`` = ``8``
   Beyond so many of a frame's interferers, or of its eavesdroppers, weak ones may be bounded against secrecy. 0 is exhaustive: all are followed in full, and every device gets every signal.

``FadingModel`` = ``ns3::wiretap::RayleighFadingModel``
   The fading of every pair of nodes that has no model of its own.

ns3::wiretap::WiretapMac
------------------------

A kind of ``ns3::Object``.

``Ideal`` = ``false``
   Whether contention, preambles, fragment headers and acknowledgements take no time, and devices in range never collide.

``Slot`` = ``9us``
   The length of a backoff slot.

``Sifs`` = ``16us``
   The gap before an acknowledgement. Contention waits two slots longer.

``Preamble`` = ``20us``
   The airtime of each frame's preamble and header.

``MaxFrameDuration`` = ``5ms``
   The longest frame, where channel updates are further apart.

``MinContentionWindow`` = ``15``
   The most backoff slots after a success.

``MaxContentionWindow`` = ``1023``
   The most backoff slots, up to which each failure doubles the window.

``RetryLimit`` = ``7``
   How many times in a row a packet's fragment is sent again.

``FragmentOverheadBytes`` = ``8``
   What each packet, or part of one, costs in a frame beside its own bytes.

``BasicRate`` = ``0.5``
   The rate of broadcasts, and at most of acknowledgements, in bit/s/Hz. It sets the range at which routing protocols find neighbours.

``Scheduler`` = ``ns3::wiretap::RoundRobinScheduler``
   What chooses among the neighbours for whom confidential packets wait.

``AlohaProbability`` = ``0`` (fixed once created)
   If positive, slotted ALOHA replaces CSMA/CA: a device with traffic sends one frame in an update with this probability, without listening.

Trace ``PacketOffered``, as ``ns3::wiretap::HopPacket::TracedCallback``
   The network layer hands down a packet.

Trace ``PacketDelivered``, as ``ns3::wiretap::HopPacket::TracedCallback``
   A packet has arrived whole at this device.

Trace ``PacketDropped``, as ``ns3::wiretap::HopPacket::DroppedCallback``
   An offered packet is dropped undelivered, with the reason.

ns3::wiretap::WiretapNetDevice
------------------------------

A kind of ``ns3::NetDevice``.

``Mtu`` = ``1500``
   The largest packet, in bytes.

``Phy`` (read-only)
   The transceiver.

``Mac`` (read-only)
   The medium access control.

``Planner`` (read-only)
   What chooses beams and rates.

``TxQueue`` (read-only)
   The packets that wait to be sent.

Trace ``MacTx``, as ``ns3::Packet::TracedCallback``
   The network layer hands down a packet.

Trace ``MacRx``, as ``ns3::Packet::TracedCallback``
   A packet goes up to the network layer.

Trace ``Sniffer``, as ``ns3::Packet::TracedCallback``
   A packet is queued or received, shown behind an Ethernet header.

ns3::wiretap::WiretapPhy
------------------------

A kind of ``ns3::wiretap::Radio``.

``TxPowerDbm`` = ``20``
   The limit on the power over all antennas and subbands.

``CarrierSenseDbm`` = ``-82``
   The mean power at which a wiretap frame makes the medium busy.

``EnergyDetectDbm`` = ``-62``
   The power at which another technology's signal makes the medium busy.

Trace ``FrameSent``, as ``ns3::wiretap::Frame::SentCallback``
   A frame begins.

Trace ``FrameReceived``, as ``ns3::wiretap::Frame::ReceivedCallback``
   A frame for this PHY was decoded.

Trace ``FrameLost``, as ``ns3::wiretap::Frame::ReceivedCallback``
   A unicast frame for this PHY was not decoded.

Trace ``FrameLeaked``, as ``ns3::wiretap::Leak::TracedCallback``
   A confidential frame from this PHY was in secrecy outage.
