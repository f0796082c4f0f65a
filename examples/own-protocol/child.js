import { connect } from 'waypane/client';
import { ExampleCounterManager } from './generated/counter.js';

const connection = await connect();
const apples = connection.registry.bind(ExampleCounterManager).createCounter('apples');
apples.on('total', (total) => console.log(`child: ${total} apples`));

apples.add(2);
apples.add(3);
await connection.roundTrip();

apples.add(-6);
await connection.roundTrip().catch((error) => console.log(`child: ${error.message}`));
