import { followSignposts } from '../signposts.ts';

followSignposts();
